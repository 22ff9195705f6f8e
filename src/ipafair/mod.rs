//! The C interface: IPAFAIR, and a few calls beside it. `dipole.h` says what each does.
//!
//! A solver arrives as a pointer that is null or came from `ipafair_init`, which is what
//! `Option<&mut Handle>` says. No call unwinds into C.

mod handle;

use crate::api::DynamicFramework;
use crate::error::{Error, Result};
use handle::{Handle, argument, c_string};
use std::ffi::{CStr, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null;

type Pointer<'a> = Option<&'a mut Handle>;

/// Makes a call, unless the solver is in the error state. A failure puts it there.
fn guarded<T>(solver: Pointer, call: impl FnOnce(&mut Handle) -> Result<T>) -> Option<T> {
    let handle = solver.filter(|handle| handle.error.is_none())?;
    let outcome = catch_unwind(AssertUnwindSafe(|| call(handle)));
    let outcome = outcome.unwrap_or_else(|_| Err(Error::new("internal error")));
    outcome.map_err(|error| handle.error = Some(c_string(&error.to_string()))).ok()
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_signature() -> *const c_char {
    concat!("dipole ", env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_init() -> Box<Handle> {
    Box::new(Handle::new())
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_release(_: Option<Box<Handle>>) {}

#[unsafe(no_mangle)]
extern "C" fn ipafair_set_semantics(solver: Pointer, code: c_int) {
    guarded(solver, |handle| handle.set_semantics(code));
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_add_argument(solver: Pointer, number: i32) {
    guarded(solver, |handle| handle.change(|own| own.add_argument(argument(number)?)));
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_del_argument(solver: Pointer, number: i32) {
    guarded(solver, |handle| handle.change(|own| own.remove_argument(argument(number)?)));
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_add_attack(solver: Pointer, attacker: i32, target: i32) {
    guarded(solver, |handle| {
        handle.change(|own| own.add_attack(argument(attacker)?, argument(target)?))
    });
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_del_attack(solver: Pointer, attacker: i32, target: i32) {
    guarded(solver, |handle| {
        handle.change(|own| own.remove_attack(argument(attacker)?, argument(target)?))
    });
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_assume(solver: Pointer, number: i32) {
    guarded(solver, |handle| handle.assume(number));
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_solve_cred(solver: Pointer) -> c_int {
    guarded(solver, |handle| handle.solve(DynamicFramework::credulous)).unwrap_or(-1)
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_solve_skept(solver: Pointer) -> c_int {
    guarded(solver, |handle| handle.solve(DynamicFramework::sceptical)).unwrap_or(-1)
}

#[unsafe(no_mangle)]
extern "C" fn ipafair_val(solver: Pointer, number: i32) -> i32 {
    guarded(solver, |handle| handle.value(number)).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn dipole_take_error(solver: Pointer) -> *const c_char {
    let Some(handle) = solver else { return null() };
    handle.error.take().map_or(null(), |cause| {
        handle.text = cause;
        handle.text.as_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn dipole_witness(solver: Pointer, length: Option<&mut usize>) -> *const u32 {
    let found = guarded(solver, |handle| handle.witness().map(|set| (set.as_ptr(), set.len())));
    let (members, count) = found.unwrap_or((null(), 0));
    length.into_iter().for_each(|length| *length = count);
    members
}

#[unsafe(no_mangle)]
extern "C" fn dipole_name(
    solver: Pointer,
    index: usize,
    number: Option<&mut u32>,
) -> *const c_char {
    let Some((name, own)) = solver.and_then(|handle| handle.names.get(index)) else {
        return null();
    };
    number.into_iter().for_each(|number| *number = *own);
    name.as_ptr()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn dipole_read(solver: Pointer, path: *const c_char) {
    // SAFETY: the header asks for null or a C string.
    let path = (!path.is_null()).then(|| unsafe { CStr::from_ptr(path) });
    guarded(solver, |handle| {
        let bytes = path.ok_or_else(|| Error::new("the path is null"))?.to_bytes();
        #[cfg(unix)]
        let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
        #[cfg(not(unix))]
        let path = &*String::from_utf8_lossy(bytes);
        handle.read(path.as_ref())
    });
}
