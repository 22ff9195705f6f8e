//! A large file, mapped instead of read. Copying it into fresh memory takes as long as parsing it.

use std::fs::File;

pub struct Mapping {
    start: *mut u8,
    length: usize,
}

#[cfg(all(unix, target_pointer_width = "64"))]
impl Mapping {
    /// `None` for a small file, and for one that the system cannot map.
    pub fn of(file: &File) -> Option<Self> {
        use std::os::fd::AsRawFd;
        const SMALLEST: u64 = 1 << 20;
        const READ: i32 = 1;
        const PRIVATE: i32 = 2;
        let data = file.metadata().ok().filter(|data| data.is_file() && data.len() >= SMALLEST)?;
        let length = data.len() as usize;
        // SAFETY: a new read-only mapping at an address of the system's choice disturbs nothing.
        let start = unsafe {
            system::mmap(std::ptr::null_mut(), length, READ, PRIVATE, file.as_raw_fd(), 0)
        };
        (start as isize != -1).then(|| Self { start, length })
    }
}

#[cfg(all(unix, target_pointer_width = "64"))]
mod system {
    unsafe extern "C" {
        pub fn mmap(
            at: *mut u8,
            length: usize,
            access: i32,
            flags: i32,
            file: i32,
            from: i64,
        ) -> *mut u8;
        fn munmap(at: *mut u8, length: usize) -> i32;
    }

    impl Drop for super::Mapping {
        fn drop(&mut self) {
            // SAFETY: this is the mapping that `of` made, and no borrow of it is left.
            unsafe { munmap(self.start, self.length) };
        }
    }
}

#[cfg(not(all(unix, target_pointer_width = "64")))]
impl Mapping {
    pub fn of(_: &File) -> Option<Self> {
        None
    }
}

impl Mapping {
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the bytes stay mapped for as long as `self` lives. That nobody writes to the file
        // meanwhile is a condition in the manual, which is why the library does not map.
        unsafe { std::slice::from_raw_parts(self.start, self.length) }
    }
}
