//! The vocabularies that exercises are made of. No two share a sort or an object.

/// Two lattices, each with its greatest sort last in its first statement. A `?` is a degree that
/// the seed decides. The sorts come in an order in which no two arrows cross.
pub(super) struct Domain {
    pub(super) things: &'static str,
    pub(super) people: &'static str,
    /// The features from a thing to a person, and to another thing.
    pub(super) to_person: [&'static str; 2],
    pub(super) to_thing: [&'static str; 2],
    /// The feature from a person to a thing.
    pub(super) back: &'static str,
    pub(super) thing_names: [&'static str; 3],
    pub(super) person_names: [&'static str; 2],
}

pub(super) static DOMAINS: [Domain; 6] = [
    Domain {
        things: "comedy, horror, thriller < movie.
                 slasher < horror (?), thriller (?).
                 mystery < thriller (?).
                 spoof < comedy (?), slasher (?).
                 giallo < slasher (?), mystery (?).",
        people: "director, writer < person.
                 auteur < director (?), writer (?).",
        to_person: ["made_by", "star"],
        to_thing: ["sequel", "remake"],
        back: "debut",
        thing_names: ["dusk", "fog", "motel"],
        person_names: ["ana", "ben"],
    },
    Domain {
        things: "folk, blues, jazz < music.
                 rock < blues (?).
                 swing < blues (?), jazz (?).
                 folk_rock < folk (?), rock (?).
                 rockabilly < rock (?), swing (?).",
        people: "singer, composer < musician.
                 songwriter < singer (?), composer (?).",
        to_person: ["sung_by", "words_by"],
        to_thing: ["cover", "remix"],
        back: "hit",
        thing_names: ["river", "train", "honey"],
        person_names: ["cleo", "dev"],
    },
    Domain {
        things: "car, truck, boat < vehicle.
                 van < car (?), truck (?).
                 jeep < car (?).
                 pickup < van (?), jeep (?).
                 amphibian < jeep (?), boat (?).",
        people: "driver, mechanic < worker.
                 racer < driver (?), mechanic (?).",
        to_person: ["owner", "user"],
        to_thing: ["tows", "follows"],
        back: "likes",
        thing_names: ["bolt", "comet", "mule"],
        person_names: ["eli", "fay"],
    },
    Domain {
        things: "game, exercise, art < pastime.
                 sport < game (?), exercise (?).
                 dance < exercise (?), art (?).
                 skating < sport (?), dance (?).
                 hockey < sport (?).",
        people: "coach, athlete < member.
                 captain < coach (?), athlete (?).",
        to_person: ["led_by", "fan"],
        to_thing: ["warm_up", "next"],
        back: "enjoys",
        thing_names: ["monday", "friday", "sunday"],
        person_names: ["gus", "hana"],
    },
    Domain {
        things: "poetry, history, fiction < book.
                 legend < history (?), fiction (?).
                 novel < fiction (?).
                 epic < poetry (?), legend (?).
                 saga < legend (?), novel (?).",
        people: "poet, scholar < author.
                 translator < poet (?), scholar (?).",
        to_person: ["written_by", "editor"],
        to_thing: ["source", "cites"],
        back: "best",
        thing_names: ["exile", "north", "crown"],
        person_names: ["ivo", "june"],
    },
    Domain {
        things: "livestock, pet, hunter < animal.
                 dog < pet (?), hunter (?).
                 wolf < hunter (?).
                 sheepdog < livestock (?), dog (?).
                 wolfdog < dog (?), wolf (?).",
        people: "keeper, vet < carer.
                 zoo_vet < keeper (?), vet (?).",
        to_person: ["fed_by", "trusts"],
        to_thing: ["friend", "rival"],
        back: "favourite",
        thing_names: ["rex", "luna", "otto"],
        person_names: ["kim", "lars"],
    },
];
