//! Small and capital letters. In wasm the host converts them, which keeps Unicode's tables out of the download.

pub(super) trait Case {
    fn lowercased(&self) -> String;

    fn uppercased(&self) -> String;
}

#[cfg(not(target_arch = "wasm32"))]
impl Case for str {
    fn lowercased(&self) -> String {
        self.to_lowercase()
    }

    fn uppercased(&self) -> String {
        self.to_uppercase()
    }
}

#[cfg(target_arch = "wasm32")]
impl Case for str {
    fn lowercased(&self) -> String {
        if self.is_ascii() { self.to_ascii_lowercase() } else { js_sys::JsString::from(self).to_lower_case().into() }
    }

    fn uppercased(&self) -> String {
        if self.is_ascii() { self.to_ascii_uppercase() } else { js_sys::JsString::from(self).to_upper_case().into() }
    }
}
