//! From the `use` statements to what holds in the document.

use fuzzy_osf_syntax::settings::{Setting, Settings};
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

/// Each statement comes with its place. Of two that set the same thing, the last counts.
pub(super) fn read(written: &[(Setting, Span)], out: &mut Diagnostics) -> Settings {
    let mut in_force: Vec<(Setting, Span)> = Vec::new();
    for &(setting, place) in written {
        if let Some(at) = in_force.iter().position(|it| it.0.is_rival(setting)) {
            let (_, earlier) = in_force.remove(at);
            let message = format!("{} is set again", subject(setting));
            let hint = "It holds for the whole document, and the last one counts.";
            out.push(Diagnostic::warning(place, message, hint).fix(
                "Remove the earlier one",
                earlier,
                "",
            ));
        }
        in_force.push((setting, place));
    }
    let settings = in_force.into_iter().map(|it| it.0);
    settings.fold(Settings::default(), Settings::with)
}

fn subject(setting: Setting) -> &'static str {
    match setting {
        Setting::TNorm(_) => "the t-norm",
        Setting::Threshold(_) => "the threshold",
        Setting::PartialFeatures => "`partial_features`",
        Setting::FullSimilarity => "`full_similarity`",
        Setting::Steps(_) => "the step limit",
    }
}
