//! Huge pages for large inputs, on which a third of the time otherwise goes to page faults.
//!
//! The GNU C library takes that setting only from the environment at the start, so the command
//! starts itself anew with it. mimalloc is as fast, but cannot grow a block in place, and so needs
//! half as much memory again near the limits.

use std::env;
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::process::Command;

const VARIABLE: &str = "GLIBC_TUNABLES";
/// Huge pages, and freed memory is kept for use again.
const SETTINGS: &str = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=0x400000:\
                        glibc.malloc.mmap_threshold=0x2000000:glibc.malloc.trim_threshold=0x4000000";
/// Below so many bytes, starting anew costs more than it saves.
const LARGE_FILE: u64 = 1 << 18;

/// Comes before any input is read. Settings of the user's own stay as they are.
pub(crate) fn prepare() {
    let arguments: Vec<OsString> = env::args_os().collect();
    let may_be_large = |argument: &OsString| {
        argument == "-" || std::fs::metadata(argument).is_ok_and(|it| it.len() > LARGE_FILE)
    };
    if let [name, rest @ ..] = &arguments[..]
        && env::var_os(VARIABLE).is_none()
        && rest.iter().any(may_be_large)
        && let Ok(program) = env::current_exe()
        // Where the dynamic loader was called by name, that is the process's file.
        && program.file_name() == Some(env!("CARGO_BIN_NAME").as_ref())
    {
        // This returns only if it fails, and the work then goes on here.
        _ = Command::new(program)
            .arg0(name)
            .args(rest)
            .env(VARIABLE, SETTINGS)
            .exec();
    }
}
