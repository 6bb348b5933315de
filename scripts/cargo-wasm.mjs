// cargo for wasm32 with the project's toolchain and flags, as in `node scripts/cargo-wasm.mjs clippy --all-features`.
import { cargoWasm } from "./wasm.mjs";

cargoWasm(process.argv.slice(2));
