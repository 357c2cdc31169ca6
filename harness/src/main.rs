fn main() -> std::process::ExitCode {
    hooncheck::cli::main()
}
