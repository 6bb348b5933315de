// Finds or installs a Rust toolchain that builds for wasm32, and the wasm-bindgen that matches Cargo.lock.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { aptInstall, fail, onPath, output, root, run, succeeds } from "./shell.mjs";

export const WASM = "wasm32-unknown-unknown";

/** @typedef {{ cargo: string, rustflags: string[], env: NodeJS.ProcessEnv }} Toolchain */

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
const DEBIAN_FILES = ["bin/rustc", "bin/cargo", "bin/cargo-clippy", "bin/wasm-ld-22", "lib/rustlib/src/rust/library"];
const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "nestwright");

/** rustup's wasm32 target where it can be had; else Debian's Rust. @returns {Toolchain} */
export function wasmToolchain() {
  const usual = { cargo: "cargo", rustflags: [], env: {} };
  const libraries = output(["rustc", "--print", "target-libdir", "--target", WASM]);
  if (libraries === undefined) fail("Rust is not installed. Get it from https://rustup.rs and run this again.");
  if (existsSync(libraries)) return usual;
  if (DEBIAN_FILES.every((file) => existsSync(join("/usr", file)))) return debianToolchain();
  console.log(`Installing Rust's ${WASM} target`);
  if (succeeds(["rustup", "target", "add", WASM])) return usual;
  console.log("rustup could not add the target; trying Debian's Rust, which comes with the standard library's source");
  if (aptInstall(DEBIAN_PACKAGES)) return debianToolchain();
  return fail(
    `Rust cannot build for wasm here. Run \`rustup target add ${WASM}\`, or on Debian 12, as root,\n` +
      `\`apt-get install ${DEBIAN_PACKAGES.join(" ")}\`, and run this again.`,
  );
}

/** @returns {Toolchain} */
function debianToolchain() {
  // /usr/bin goes first so that cargo finds Debian's clippy, not rustup's.
  const env = { RUSTC: "/usr/bin/rustc", RUSTDOC: "/usr/bin/rustdoc", PATH: `/usr/bin:${process.env.PATH}` };
  const sysroot = join(cache, `sysroot-${output([env.RUSTC, "--version"])?.replace(/[^\w.]+/g, "-")}`);
  if (!existsSync(sysroot)) buildSysroot(sysroot, env);
  return { cargo: "/usr/bin/cargo", rustflags: [`--sysroot=${sysroot}`, "-Clinker=wasm-ld-22"], env };
}

/**
 * Compiles the standard library once, into what rustup would have downloaded; every build after it is stable Rust.
 * @param {string} sysroot @param {NodeJS.ProcessEnv} env
 */
function buildSysroot(sysroot, env) {
  console.log(`Compiling Rust's standard library for wasm into ${sysroot} (once; about a minute)`);
  mkdirSync(cache, { recursive: true });
  const cwd = mkdtempSync(join(cache, "building-"));
  writeFileSync(join(cwd, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[workspace]\n');
  writeFileSync(join(cwd, "lib.rs"), "");
  run(["/usr/bin/cargo", "build", "--release", "--target", WASM, "--target-dir", ".", "-Zbuild-std=std,panic_abort,test"], {
    cwd,
    // The bitcode lets link-time optimisation reach into the library.
    env: { ...env, RUSTC_BOOTSTRAP: "1", CARGO_ENCODED_RUSTFLAGS: "-Cembed-bitcode=yes" },
  });
  cpSync(join(cwd, WASM, "release/deps"), join(cwd, "sysroot/lib/rustlib", WASM, "lib"), { recursive: true });
  // Moved in whole, so that an interrupted build is never taken for a finished one.
  if (!existsSync(sysroot)) renameSync(join(cwd, "sysroot"), sysroot);
  rmSync(cwd, { recursive: true });
}

/** The folder that holds wasm-bindgen and its test runner, in the version that the crate is locked to. */
export function bindgenFolder() {
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync(join(root, "Cargo.lock"), "utf8"))?.[1] ?? "";
  const installed = onPath("wasm-bindgen");
  if (installed && output([installed, "--version"])?.split(" ")[1] === version) return join(installed, "..");
  // A folder of its own, because another project may need the version that is on PATH.
  const own = join(cache, `wasm-bindgen-${version}`);
  if (!existsSync(join(own, "bin"))) {
    console.log(`Installing wasm-bindgen-cli ${version} into ${own} (once; a few minutes)`);
    run(["cargo", "install", "wasm-bindgen-cli", "--version", version, "--root", own]);
  }
  return join(own, "bin");
}
