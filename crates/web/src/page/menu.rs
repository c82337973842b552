//! A button that drops a menu down, for mouse, touch and keyboard.

use web_sys::{Element, Node};
use yew::prelude::*;

use super::{dom, keyboard};

#[derive(Clone, Default, PartialEq)]
pub(super) struct Item {
    /// Starts a group of items.
    pub(super) heading: Option<String>,
    pub(super) label: String,
    /// In grey after the label.
    pub(super) detail: String,
    pub(super) choose: Callback<()>,
    /// Adds a button that removes what the item stands for.
    pub(super) remove: Option<Callback<()>>,
}

impl Item {
    pub(super) fn new(label: &str, detail: &str, choose: impl Fn() + 'static) -> Item {
        let choose = Callback::from(move |()| choose());
        Item {
            label: label.into(),
            detail: detail.into(),
            choose,
            ..Item::default()
        }
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct MenuProps {
    pub(super) label: &'static str,
    /// Shown in place of the label.
    #[prop_or_default]
    pub(super) icon: Option<&'static str>,
    /// Called each time the menu opens.
    pub(super) items: Callback<(), Vec<Item>>,
}

/// The menu's own button, and then its items.
fn buttons(menu: &NodeRef) -> Vec<Element> {
    menu.cast()
        .map(|menu| dom::all(&menu, "button"))
        .unwrap_or_default()
}

/// True if there is more room above the menu's button than below it.
fn opens_upward(menu: &NodeRef) -> bool {
    let (Some(button), Some(page)) = (buttons(menu).into_iter().next(), dom::first("html")) else {
        return false;
    };
    2.0 * button.get_bounding_client_rect().top() > f64::from(page.client_height())
}

/// The item, counted from 1, that a key leads to from `here`.
fn destination(key: &str, here: usize, buttons: &[Element]) -> Option<usize> {
    let last = buttons.len().checked_sub(1).filter(|&last| last > 0)?;
    let starts_with_key = |&index: &usize| {
        let label = buttons[index].text_content().unwrap_or_default();
        key.len() == 1
            && label
                .get(..1)
                .is_some_and(|first| first.eq_ignore_ascii_case(key))
    };
    match key {
        "ArrowDown" => Some(here % last + 1),
        "ArrowUp" if here > 1 => Some(here - 1),
        "ArrowUp" | "End" => Some(last),
        "Home" => Some(1),
        _ => (here + 1..=last).chain(1..here).find(starts_with_key),
    }
}

#[component]
pub(super) fn Menu(MenuProps { label, icon, items }: &MenuProps) -> Html {
    let (menu, shown) = (use_node_ref(), use_state(|| None::<Vec<Item>>));
    let is_open = shown.is_some();
    use_effect_with(is_open, {
        let (menu, shown) = (menu.clone(), shown.setter());
        move |&is_open| {
            let listeners = is_open.then(|| {
                buttons(&menu).get(1).into_iter().for_each(dom::focus);
                ["pointerdown", "focusin"].map(|kind| {
                    let (menu, shown) = (menu.clone(), shown.clone());
                    dom::listen(kind, move |event: &Event| {
                        if dom::closest(event, ".menu").map(Node::from) != menu.get() {
                            shown.set(None);
                        }
                    })
                })
            });
            || drop(listeners)
        }
    });
    let toggle = {
        let menu = menu.clone();
        let shown = shown.setter();
        let items = items.clone();
        Callback::from(move |()| {
            buttons(&menu).first().into_iter().for_each(dom::focus);
            shown.set((!is_open).then(|| items.emit(())));
        })
    };
    let onkeydown = {
        let (menu, toggle) = (menu.clone(), toggle.clone());
        move |event: KeyboardEvent| {
            let (key, buttons) = (event.key(), buttons(&menu));
            let target = dom::closest(&event, "button");
            let here = buttons
                .iter()
                .position(|button| Some(button) == target.as_ref());
            match (&key[..], is_open) {
                _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
                ("Tab", true) => return toggle.emit(()),
                ("Escape", true) | ("ArrowDown", false) => toggle.emit(()),
                ("Enter" | " ", _) | (_, false) => return,
                _ => destination(
                    &keyboard::latin_letter(&event).unwrap_or(key),
                    here.unwrap_or(0),
                    &buttons,
                )
                .into_iter()
                .for_each(|index| dom::focus(&buttons[index])),
            }
            event.prevent_default();
        }
    };
    let is_upward = is_open && opens_upward(&menu);
    let row = |item: &Item| {
        let button = |action: &Callback<()>, name: Option<String>, label: &str, detail: &str| {
            let (toggle, action) = (toggle.clone(), action.clone());
            let onclick = move |_| {
                toggle.emit(());
                action.emit(());
            };
            html! {
                <button type="button" role="menuitem" tabindex="-1" aria-label={name} {onclick}>
                    <span>{ label }</span><small>{ detail }</small>
                </button>
            }
        };
        let remove = item.remove.as_ref();
        let remover = |remove| button(remove, Some(format!("Remove {}", item.label)), "×", "");
        html! {
            <div role="none" data-heading={item.heading.clone()}>
                { button(&item.choose, None, &item.label, &item.detail) }
                { remove.map(remover) }
            </div>
        }
    };
    html! {
        <div class={classes!("menu", is_upward.then_some("upward"))} ref={menu} {onkeydown}>
            <button
                type="button"
                aria-haspopup="menu"
                aria-expanded={is_open.to_string()}
                aria-label={icon.map(|_| *label)}
                title={icon.map(|_| *label)}
                onclick={toggle.reform(|_| ())}
            >
                { icon.map_or_else(|| (*label).into(), super::widgets::icon) }
            </button>
            if let Some(items) = &*shown {
                <div role="menu" tabindex="0" aria-label={*label}>
                    { for items.iter().map(row) }
                </div>
            }
        </div>
    }
}
