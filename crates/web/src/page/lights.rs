//! Everything is linked: pointing at or focusing something lights up all that shares a key with it.
//!
//! One style rule does it, so that nothing is rendered again and the editor's DOM is left alone.

use std::fmt::Write;

use web_sys::Event;
use yew::prelude::*;

use super::dom;

/// `resting` is what is lit while the user points at nothing.
#[hook]
pub(super) fn use_lights(resting: String) {
    use_effect_with(resting, |resting| {
        let document = dom::document();
        let sheet = document
            .create_element("style")
            .expect("style is an element");
        document.head().map(|head| head.append_child(&sheet));
        sheet.set_text_content(Some(&rules(resting, false)));
        let listeners = ["pointerover", "focusin"].map(|kind| {
            let (sheet, resting) = (sheet.clone(), resting.clone());
            dom::listen(kind, move |event: &Event| {
                let pointed = dom::closest(event, "[data-key], [data-lights]");
                let keys = pointed.map(|element| {
                    ["data-key", "data-lights"]
                        .map(|name| element.get_attribute(name).unwrap_or_default())
                });
                let rules = Some(keys.map_or_else(
                    || rules(&resting, false),
                    |keys| rules(&keys.join(" "), true),
                ));
                if sheet.text_content() != rules {
                    sheet.set_text_content(rules.as_deref());
                }
            })
        });
        move || {
            drop(listeners);
            sheet.remove();
        }
    });
}

/// At rest only the pictures are lit, which keeps the text calm.
fn rules(keys: &str, is_pointed: bool) -> String {
    let mut rules = String::new();
    for key in keys.split_whitespace() {
        rules += if is_pointed {
            "[data-key~=\""
        } else {
            "g[data-key~=\""
        };
        for character in key.chars() {
            let _ = write!(rules, "\\{:x} ", u32::from(character));
        }
        rules += match key.starts_with("weakest:") {
            true => "\"]{--weakest-fill:var(--glow);--weakest-weight:600;--lit-width:3!important}",
            false => {
                "\"]{--lit-stroke:var(--degree);--lit-fill:var(--degree-tint);\
                 --lit-back:var(--glow);--lit-width:2.2}"
            }
        };
    }
    rules
}

#[test]
fn a_name_cannot_end_its_rule() {
    let rules = rules("sort:\"]{}</style>", true);
    assert_eq!(
        (
            rules.matches('"').count(),
            rules.matches('{').count(),
            rules.contains('<')
        ),
        (2, 1, false)
    );
}
