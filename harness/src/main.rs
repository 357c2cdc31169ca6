// The compiler makes and drops millions of small values, and runs a fifth faster with this than with the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    hooncheck::cli::main()
}
