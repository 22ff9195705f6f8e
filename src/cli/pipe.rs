//! Whether a write would have to wait for the reader. An ending by a signal or the timeout must not.

use std::ffi::{c_int, c_short, c_ulong};
use std::time::Duration;

#[repr(C)]
struct Watched {
    file: c_int,
    wanted: c_short,
    seen: c_short,
}

unsafe extern "C" {
    fn poll(files: *mut Watched, count: c_ulong, milliseconds: c_int) -> c_int;
}

/// Whether a file has one of these events, or an error, within so long. It may be called in a handler.
fn has_event(file: c_int, wanted: c_short, patience: Duration) -> bool {
    let mut watched = Watched { file, wanted, seen: 0 };
    // SAFETY: the pointer is that of one live entry.
    unsafe { poll(&mut watched, 1, patience.as_millis() as c_int) > 0 }
}

pub fn is_writable(file: c_int, patience: Duration) -> bool {
    const POLLOUT: c_short = 4;
    has_event(file, POLLOUT, patience)
}

/// Waits until the pipe on standard output can take so many bytes at once, if it ever can.
#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
pub fn wait_for_room(bytes: usize) {
    const F_SETPIPE_SZ: c_int = 1031;
    const FIONREAD: c_ulong = 0x541B;
    /// The most that Linux grants a pipe by default.
    const CAPACITY: c_int = 1 << 20;
    unsafe extern "C" {
        fn fcntl(file: c_int, command: c_int, ...) -> c_int;
        fn ioctl(file: c_int, request: c_ulong, ...) -> c_int;
    }
    // SAFETY: this command takes a number.
    let capacity = unsafe { fcntl(1, F_SETPIPE_SZ, CAPACITY) }.max(0) as usize;
    let mut unread: c_int = 0;
    // SAFETY: this request writes one `int`, to a live one.
    while unsafe { ioctl(1, FIONREAD, &mut unread) } == 0
        && unread > 0
        // The pages that hold them may be half empty.
        && 2 * unread as usize + bytes + (1 << 14) > capacity
        && !has_event(1, 0, Duration::from_millis(1))
    {}
}

#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
pub fn wait_for_room(_: usize) {}
