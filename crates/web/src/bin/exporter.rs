//! A worker that writes SVG, TeX and QR codes. It is a program of its own, so that a visit that
//! exports nothing does not load the writers.

use std::fmt::Write;

use fuzzy_osf_document::view::formula;
use fuzzy_osf_figure::latex;
use fuzzy_osf_web::program::{self, File};
use fuzzy_osf_web::requests::{ExportRequest, Reply};
use maud::{Markup, html};
use qrcodegen::{QrCode, QrCodeEcc};

/// The white modules that a scanner needs around a code.
const QUIET_ZONE: i32 = 4;

/// None for a link that is too long.
fn qr_code(link: &str) -> Option<Markup> {
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()?;
    let size = code.size();
    let mut path = String::new();
    for (x, y) in (0..size * size).map(|index| (index % size, index / size)) {
        if code.get_module(x, y) {
            let _ = write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let area = format!("0 0 {0} {0}", size + 2 * QUIET_ZONE);
    Some(html! {
        svg.qr role="img" aria-label="QR code of the link" viewBox=(area) { path d=(path) {} }
    })
}

fn answer(request: ExportRequest, _: Vec<File>) -> Result<Reply, String> {
    Ok(Reply::of_file(match request {
        ExportRequest::Svg(scene, title) => scene.svg(&title),
        ExportRequest::Tikz(scene) => scene.tikz(),
        ExportRequest::Matrix(scene) => latex::matrix(&scene).unwrap_or_default(),
        ExportRequest::Formulas(blocks) => formula::formulas_latex(&blocks).unwrap_or_default(),
        ExportRequest::Clause(constraints) => latex::clause(&constraints),
        ExportRequest::Trace(steps) => latex::trace(&steps),
        ExportRequest::Answer(verdict) => formula::answer_latex(&verdict),
        ExportRequest::Code(link) => {
            return Ok(Reply::of_markup(qr_code(&link).unwrap_or_default()));
        }
    }))
}

fn main() {
    program::serve(answer);
}
