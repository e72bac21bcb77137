//! Ctrl-C and termination.

const INTERRUPTED: i32 = 130;

/// Makes Ctrl-C and termination end the process at once, wherever the work stands.
pub(crate) fn clean_up_on_interrupt() {
    let is_under_nohup = ignore_hang_ups();
    // This fails only if a handler is set already, by an earlier call in the same process.
    let _ = ctrlc::set_handler(|| {
        kgraph::remove_unfinished_files(true);
        crate::terminal::say("kgraph", "interrupted");
        std::process::exit(INTERRUPTED);
    });
    if is_under_nohup {
        ignore_hang_ups();
    }
}

/// Ignores SIGHUP until a handler is set, and tells whether it was ignored before, as under nohup.
#[cfg(unix)]
// Neither the standard library nor ctrlc can tell how a signal was inherited.
#[allow(unsafe_code)]
fn ignore_hang_ups() -> bool {
    // SAFETY: ignoring a signal installs no code.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) == libc::SIG_IGN }
}

#[cfg(not(unix))]
fn ignore_hang_ups() -> bool {
    false
}
