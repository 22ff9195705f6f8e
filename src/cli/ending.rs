//! Endings that come from outside the search: a signal, or the end of time or memory.
//!
//! They end the process at once, unless it is in the middle of writing an extension. Then the
//! writer ends it when that extension is whole, or an alarm does where the reader has stalled.

use super::stats;
use std::ffi::CString;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::time::Duration;

const IDLE: i32 = 0;
const WRITING: i32 = -1;
const OUT_OF_MEMORY: i32 = -2;
const OUT_OF_TIME: i32 = -3;

/// How long an ending waits for a reader.
pub const MOMENT: Duration = Duration::from_millis(500);

/// One of the above, or the signal that the process is dying of.
static STATE: AtomicI32 = AtomicI32::new(IDLE);

static SCRATCH: OnceLock<Vec<CString>> = OnceLock::new();

/// Runs `write` so that no ending cuts it short, unless it takes over a moment more.
pub fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    if STATE.compare_exchange(IDLE, WRITING, SeqCst, SeqCst).is_err() {
        wait_for_the_end();
    }
    let result = write();
    if let Err(ending) = STATE.compare_exchange(WRITING, IDLE, SeqCst, SeqCst) {
        carry_out(ending);
    }
    result
}

/// Reports that memory has run out, and exits. It allocates nothing.
pub fn out_of_memory() -> ! {
    request(OUT_OF_MEMORY);
    wait_for_the_end()
}

pub fn out_of_time() -> ! {
    request(OUT_OF_TIME);
    wait_for_the_end()
}

/// The first ending stands. Runners often send a signal twice, to the process and to its group.
fn request(ending: i32) {
    let if_first = |state| matches!(state, IDLE | WRITING).then_some(ending);
    match STATE.fetch_update(SeqCst, SeqCst, if_first) {
        Ok(IDLE) => carry_out(ending),
        Ok(_) => system::set_alarm(),
        Err(_) => {}
    }
}

/// Names files that would be of no use after such an ending.
pub fn remove_at_an_early_end(paths: &[PathBuf]) {
    let paths =
        paths.iter().filter_map(|path| CString::new(path.as_os_str().as_encoded_bytes()).ok());
    _ = SCRATCH.set(paths.collect());
}

fn carry_out(ending: i32) -> ! {
    SCRATCH.get().into_iter().flatten().for_each(|path| system::remove(path));
    match ending {
        OUT_OF_MEMORY => exit_with_stats("dipole: out of memory\n", 3),
        OUT_OF_TIME => exit_with_stats("dipole: out of time\n", 3),
        signal => {
            stats::report(system::complain);
            system::die_of(signal)
        }
    }
}

pub fn exit_with_stats(message: &str, status: i32) -> ! {
    stats::report(system::complain);
    exit(message, status)
}

pub fn wait_for_the_end() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1));
    }
}

pub use system::{catch_signals, exit, on_lost_page};

#[cfg(unix)]
mod system {
    use super::{MOMENT, STATE, SeqCst};
    use crate::cli::pipe::is_writable;
    use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
    use std::sync::OnceLock;

    /// SIGHUP, SIGINT, SIGTERM and SIGXCPU.
    const CAUGHT: [c_int; 4] = [1, 2, 15, 24];
    const SIGBUS: c_int =
        if cfg!(any(target_os = "linux", target_os = "android")) { 7 } else { 10 };
    const SIGALRM: c_int = 14;
    const DEFAULT: usize = 0;
    const IGNORE: usize = 1;

    unsafe extern "C" {
        fn signal(signal: c_int, handler: usize) -> usize;
        fn sigrelse(signal: c_int) -> c_int;
        fn ualarm(microseconds: c_uint, interval: c_uint) -> c_uint;
        fn raise(signal: c_int) -> c_int;
        fn write(file: c_int, bytes: *const c_void, length: usize) -> isize;
        fn unlink(path: *const c_char) -> c_int;
        fn _exit(status: c_int) -> !;
    }

    /// Lets signals wait for the end of an extension. One that is ignored stays so.
    pub fn catch_signals() {
        extern "C" fn handle(signal: c_int) {
            super::request(signal);
        }
        for caught in CAUGHT {
            // SAFETY: the handler only swaps an atomic and calls what is safe in a handler.
            unsafe {
                if signal(caught, handle as *const () as usize) == IGNORE {
                    signal(caught, IGNORE);
                }
            }
        }
    }

    /// Carries out the ending that was requested after a moment, whatever the writer is doing.
    pub fn set_alarm() {
        extern "C" fn handle(_: c_int) {
            super::carry_out(STATE.load(SeqCst));
        }
        // SAFETY: these calls take no pointers, and the handler calls only what is safe in one.
        unsafe {
            signal(SIGALRM, handle as *const () as usize);
            sigrelse(SIGALRM);
            ualarm(MOMENT.as_micros() as c_uint, 0);
        }
    }

    /// Runs `read` so that touching what a mapped file has lost ends the run with a message.
    pub fn on_lost_page<T>(message: String, read: impl FnOnce() -> T) -> T {
        static MESSAGE: OnceLock<String> = OnceLock::new();
        extern "C" fn handle(_: c_int) {
            exit(MESSAGE.get().map_or("", String::as_str), 1);
        }
        _ = MESSAGE.set(message);
        // SAFETY: the handler only reads what is set by now, and calls what is safe in a handler.
        unsafe { signal(SIGBUS, handle as *const () as usize) };
        let result = read();
        // SAFETY: the default action needs no handler.
        unsafe { signal(SIGBUS, DEFAULT) };
        result
    }

    pub fn remove(path: &CStr) {
        // SAFETY: the pointer is that of a live C string, and the call may be made in a handler.
        unsafe { unlink(path.as_ptr()) };
    }

    pub fn die_of(caught: c_int) -> ! {
        // SAFETY: these calls take no pointers, and may be made in a handler.
        unsafe {
            signal(caught, DEFAULT);
            sigrelse(caught);
            raise(caught);
            _exit(128 + caught)
        }
    }

    /// Writes to standard error, with no lock, buffer or allocation.
    pub fn complain(message: &[u8]) {
        // Standard error may lead to the reader that has stalled.
        let length = if is_writable(2, MOMENT / 5) { message.len() } else { 0 };
        // SAFETY: the pointer is that of a live slice, which is at least that long.
        unsafe { write(2, message.as_ptr().cast(), length) };
    }

    pub fn exit(message: &str, status: c_int) -> ! {
        complain(message.as_bytes());
        // SAFETY: the call takes no pointer, and may be made in a handler.
        unsafe { _exit(status) }
    }
}

#[cfg(not(unix))]
mod system {
    pub fn catch_signals() {}

    pub fn set_alarm() {}

    pub fn on_lost_page<T>(_: String, read: impl FnOnce() -> T) -> T {
        read()
    }

    pub fn remove(path: &std::ffi::CStr) {
        _ = std::fs::remove_file(&*path.to_string_lossy());
    }

    pub fn die_of(signal: i32) -> ! {
        std::process::exit(128 + signal)
    }

    pub fn complain(message: &[u8]) {
        _ = std::io::Write::write_all(&mut std::io::stderr(), message);
    }

    pub fn exit(message: &str, status: i32) -> ! {
        eprint!("{message}");
        std::process::exit(status)
    }
}
