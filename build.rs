//! Gives the Windows program its icon, version, manifest and stack.

use std::env;

const ICON: &str = "assets/icon/nestwright.ico";
const MANIFEST: &str = "packaging/windows/nestwright.manifest";
/// As on Linux. Windows would give the main thread an eighth or a quarter of it.
const STACK_BYTES: u32 = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed={ICON}");
    println!("cargo::rerun-if-changed={MANIFEST}");
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("windows") {
        return;
    }
    match env::var("CARGO_CFG_TARGET_ENV").as_deref() {
        Ok("msvc") => println!("cargo::rustc-link-arg-bins=/STACK:{STACK_BYTES}"),
        _ => println!("cargo::rustc-link-arg-bins=-Wl,--stack,{STACK_BYTES}"),
    }
    let mut resources = winresource::WindowsResource::new();
    resources.set_icon(ICON).set_manifest_file(MANIFEST);
    resources.set("ProductName", "Nestwright").set("FileDescription", "Nestwright");
    resources.set("OriginalFilename", "nestwright.exe").set("LegalCopyright", "The Nestwright authors. MIT licence.");
    // The program works without them, so a missing resource compiler stops no build.
    if let Err(error) = resources.compile() {
        println!("cargo::warning=the program gets no icon or version: {error}");
    }
}
