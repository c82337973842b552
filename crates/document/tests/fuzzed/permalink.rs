//! What holds of any bytes read as a link, or packed into one.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use fuzzy_osf_document::Permalink;

pub(crate) fn check(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    Permalink::is_link(&text);
    // With a right checksum, the bytes get as far as the header's reader.
    let packed =
        BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 0));
    let read = [
        Permalink::decode(&text),
        Permalink::decode(&format!("#v1.{packed}Z")),
    ];
    for link in read.into_iter().flatten() {
        assert_eq!(Permalink::decode(&link.encode().unwrap()), Ok(link));
    }
}
