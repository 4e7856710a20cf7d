//! What a child of a web server's worker has to put right as it starts. Each step may be refused, and none is vital.

use std::ffi::c_int;

/// Linux's default of 64 KB would have a page or a picture cross in many turns.
const PIPE_BYTES: c_int = 1 << 20;

pub fn settle_in() {
    close_inherited_files();
    // SAFETY: these calls take only numbers, and a structure that is ours to fill.
    unsafe {
        // The end of the input tells an idle process that PHP has been killed. This tells a busy one.
        libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
        for pipe in [libc::STDIN_FILENO, libc::STDOUT_FILENO] {
            libc::fcntl(pipe, libc::F_SETPIPE_SZ, PIPE_BYTES);
        }
        // The allocator reserves 64 MB of addresses for each thread, which would count against a cap.
        let mut cap = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        if libc::getrlimit(libc::RLIMIT_AS, &raw mut cap) == 0 && cap.rlim_cur != libc::RLIM_INFINITY {
            #[cfg(target_env = "gnu")]
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

/// PHP passes on its sockets and files. Held here, a visitor's connection would not end, nor a lock be released.
fn close_inherited_files() {
    // Not `close_range`: a container's filter may kill for a system call that is newer than itself.
    let listed = std::fs::read_dir("/proc/self/fd")
        .map(|entries| entries.filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok()).collect());
    let descriptors: Vec<c_int> = listed.unwrap_or_else(|_| (0..1024).collect());
    for descriptor in descriptors.into_iter().filter(|&descriptor| descriptor > libc::STDERR_FILENO) {
        // SAFETY: nothing of ours is open yet.
        unsafe { libc::close(descriptor) };
    }
}
