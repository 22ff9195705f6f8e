//! A listing that is ended from outside holds whole extensions, and no closing bracket.
#![cfg(target_os = "linux")]

use crate::run::{dipole, duels, start};
use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command};
use std::time::Duration;

const SIGNALS: [(&str, i32); 4] = [("HUP", 1), ("TERM", 15), ("INT", 2), ("XCPU", 24)];

/// A shell starts background jobs with SIGINT ignored, as `nohup` does SIGHUP, and dipole would leave them so.
fn interruptible(command: &mut Command) -> &mut Command {
    unsafe extern "C" {
        fn signal(signal: i32, handler: usize) -> usize;
    }
    // SAFETY: setting a signal's default action is allowed between fork and exec.
    unsafe {
        command.pre_exec(|| {
            signal(1, 0);
            signal(2, 0);
            Ok(())
        })
    }
}

fn send(child: &Child, signal: &str) {
    let script = format!("kill -s {signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

#[track_caller]
pub fn assert_whole_and_open(output: &[u8], members: usize) {
    let text = str::from_utf8(output).unwrap();
    let inner = text.strip_prefix("[[").and_then(|text| text.strip_suffix(']')).unwrap();
    assert!(inner.split("],[").all(|set| set.split(',').count() == members && !set.contains(']')));
}

#[test]
fn a_signal_leaves_whole_extensions_in_a_stalled_pipe() {
    // Extensions that are shorter than a pipe's atomic write, and longer than a pipe is at first.
    for (members, (name, number)) in [100, 20_000].into_iter().flat_map(|n| SIGNALS.map(|s| (n, s)))
    {
        let mut child = start(interruptible(&mut dipole("-p EE-PR")), duels(members));
        let (mut pipe, mut output) = (child.stdout.take().unwrap(), vec![0; 1000]);
        pipe.read_exact(&mut output).unwrap();
        std::thread::sleep(Duration::from_millis(20));
        send(&child, name);
        // A reader that has stalled does not keep it alive.
        child.wait().unwrap();
        pipe.read_to_end(&mut output).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_whole_and_open(&output, members);
    }
}

/// Two extensions, each longer than a pipe can be.
fn long_names() -> String {
    let name = "x".repeat(1 << 21);
    format!("arg(a{name}). arg(b{name}). att(a{name},b{name}). att(b{name},a{name}).")
}

#[test]
fn a_reader_that_stalls_in_mid_extension_keeps_no_run_alive() {
    let mut child = start(interruptible(&mut dipole("-p EE-PR")), long_names());
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 10]).unwrap();
    send(&child, "TERM");
    // As `timeout` does, which signals the process and then its group.
    send(&child, "TERM");
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    for task in ["EE-PR", "SE-PR"] {
        let mut child = start(&mut dipole(&format!("-p {task} --timeout 0.3")), long_names());
        assert_eq!(child.wait().unwrap().code(), Some(3));
    }
}

#[test]
fn the_timeout_holds_on_a_stalled_socket_that_takes_the_errors_too() {
    let (_reader, writer) = std::os::unix::net::UnixStream::pair().unwrap();
    let end = || std::os::fd::OwnedFd::from(writer.try_clone().unwrap());
    let path = format!("{}/stalled.apx", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, duels(100)).unwrap();
    let mut command = dipole(&format!("-p|EE-PR|--timeout|0.3|-f|{path}"));
    assert_eq!(command.stdout(end()).stderr(end()).status().unwrap().code(), Some(3));
}

#[test]
fn a_signal_leaves_whole_extensions_in_a_file() {
    let path = format!("{}/signalled.out", env!("CARGO_TARGET_TMPDIR"));
    for _ in 0..10 {
        let mut command = dipole("-p EE-PR");
        let mut child = start(command.stdout(std::fs::File::create(&path).unwrap()), duels(3000));
        while std::fs::metadata(&path).unwrap().len() == 0 {
            std::thread::sleep(Duration::from_millis(1));
        }
        send(&child, "TERM");
        assert_eq!(child.wait().unwrap().signal(), Some(15));
        assert_whole_and_open(&std::fs::read(&path).unwrap(), 3000);
    }
}

#[test]
fn a_mapped_file_that_shrinks_gets_a_message() {
    let path = format!("{}/shrinking.apx", env!("CARGO_TARGET_TMPDIR"));
    let text = duels(300_000);
    let outcomes = (0..5).map(|_| {
        std::fs::write(&path, &text).unwrap();
        let mut command = dipole(&format!("-p|EX-GR|-f|{path}"));
        let mut child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
        let maps = format!("/proc/{}/maps", child.id());
        let is_mapped =
            || std::fs::read_to_string(&maps).is_ok_and(|maps| maps.contains("shrinking"));
        while !is_mapped() && child.try_wait().unwrap().is_none() {}
        std::fs::write(&path, "").unwrap();
        child.wait_with_output().unwrap()
    });
    let cut_short = { outcomes }.find(|output| !output.status.success()).unwrap();
    let message = crate::run::failure(cut_short, 1);
    assert_eq!(message, format!("dipole: {path}: the file shrank while it was read\n"));
}
