fn main() {
    // PHP unloads extensions at shutdown; thread-local destructors may still point into ours.
    println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    println!("cargo::rerun-if-changed=build.rs");
}
