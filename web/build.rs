fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The splitter finds what reaches what from the relocations.
    if std::env::var_os("CARGO_FEATURE_SPLIT").is_some() {
        println!("cargo::rustc-link-arg=--emit-relocs");
    }
}
