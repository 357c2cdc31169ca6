//! Starting a program so that it can be ended together with everything that it starts.

pub use system::{end, forbid_core_dumps, spawn};

#[cfg(unix)]
mod system {
    use std::io;
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};
    use std::sync::{Mutex, MutexGuard, Once, PoisonError};

    use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process_group, setrlimit};
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    fn live_groups() -> MutexGuard<'static, Vec<Pid>> {
        static GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());
        GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        static WATCHER: Once = Once::new();
        WATCHER.call_once(end_groups_when_interrupted);
        let mut groups = live_groups();
        let child = command.process_group(0).spawn()?;
        groups.push(Pid::from_child(&child));
        Ok(child)
    }

    pub fn end(child: &mut Child) {
        let group = Pid::from_child(child);
        // These fail only when there is nothing left to end.
        let _ = kill_process_group(group, Signal::KILL);
        let _ = child.kill();
        live_groups().retain(|live| *live != group);
        let _ = child.wait();
    }

    /// For this program and all that it starts from now on, even one that asks for them.
    pub fn forbid_core_dumps() {
        // Lowering a limit cannot fail.
        let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
    }

    /// A group of its own no longer hears the terminal's Ctrl-C, so it must be ended before we are.
    fn end_groups_when_interrupted() {
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return };
        std::thread::spawn(move || {
            for signal in signals.forever() {
                let groups = live_groups();
                for group in groups.iter() {
                    let _ = kill_process_group(*group, Signal::KILL);
                }
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::process::{Child, Command};

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }

    pub fn end(child: &mut Child) {
        // These fail only when there is nothing left to end.
        let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &child.id().to_string()]).output();
        let _ = child.kill();
        let _ = child.wait();
    }

    pub fn forbid_core_dumps() {}
}
