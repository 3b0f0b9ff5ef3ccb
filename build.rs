fn main() {
    // scripts/split.sh needs relocations to tell which code and data only the later views use.
    let is_split = std::env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if is_split && std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
