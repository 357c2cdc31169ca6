//! The syllables of `@p` and `@q` (`+po`), and the scrambling that hides a planet's star (`+ob`).

use crate::noun::{Atom, murmur3};

const PREFIXES: &[u8; 768] = b"\
    dozmarbinwansamlitsighidfidlissogdirwacsabwissibrigsoldopmodfoglidhopdardorlorhodfolrintogsilmir\
    holpaslacrovlivdalsatlibtabhanticpidtorbolfosdotlosdilforpilramtirwintadbicdifrocwidbisdasmidlop\
    rilnardapmolsanlocnovsitnidtipsicropwitnatpanminritpodmottamtolsavposnapnopsomfinfonbanmorworsip\
    ronnorbotwicsocwatdolmagpicdavbidbaltimtasmalligsivtagpadsaldivdactansidfabtarmonranniswolmispal\
    lasdismaprabtobrollatlonnodnavfignomnibpagsopralbilhaddocridmocpacravripfaltodtiltinhapmicfanpat\
    taclabmogsimsonpinlomrictapfirhasbosbatpochactidhavsaplindibhosdabbitbarracparloddosbortochilmac\
    tomdigfilfasmithobharmighinradmashalraglagfadtopmophabnilnosmilfopfamdatnoldinhatnacrisfotribhoc\
    nimlarfitwalrapsarnalmoslandondanladdovrivbacpollaptalpitnambonrostonfodponsovnocsorlavmatmipfip";
const SUFFIXES: &[u8; 768] = b"\
    zodnecbudwessevpersutletfulpensytdurwepserwylsunrypsyxdyrnuphebpeglupdepdysputlughecryttyvsydnex\
    lunmeplutseppesdelsulpedtemledtulmetwenbynhexfebpyldulhetmevruttylwydtepbesdexsefwycburderneppur\
    rysrebdennutsubpetrulsynregtydsupsemwynrecmegnetsecmulnymtevwebsummutnyxrextebfushepbenmuswyxsym\
    selrucdecwexsyrwetdylmynmesdetbetbeltuxtugmyrpelsyptermebsetdutdegtexsurfeltudnuxruxrenwytnubmed\
    lytdusnebrumtynseglyxpunresredfunrevrefmectedrusbexlebduxrynnumpyxrygryxfeptyrtustyclegnemfermer\
    tenlusnussyltecmexpubrymtucfyllepdebbermughuttunbylsudpemdevlurdefbusbeprunmelpexdytbyttyplevmyl\
    wedducfurfexnulluclennerlexrupnedlecrydlydfenwelnydhusrelrudneshesfetdesretdunlernyrsebhulryllud\
    remlysfynwerrycsugnysnyllyndyndemluxfedsedbecmunlyrtesmudnytbyrsenwegfyrmurtelreptegpecnelnevfes";

/// The two syllables of a word, each of which spells one byte.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Syllable {
    Prefix,
    Suffix,
}

impl Syllable {
    fn table(self) -> &'static [[u8; 3]] {
        match self {
            Syllable::Prefix => PREFIXES.as_chunks().0,
            Syllable::Suffix => SUFFIXES.as_chunks().0,
        }
    }

    /// `+tos` and `+tod`.
    pub fn spell(self, byte: u8) -> [u8; 3] {
        self.table()[usize::from(byte)]
    }

    /// `+ins` and `+ind`.
    pub fn value_of(self, letters: [u8; 3]) -> Option<u8> {
        self.table().iter().position(|syllable| *syllable == letters).map(|index| index as u8)
    }
}

const FIRST_PLANET: u64 = 0x1_0000;
/// A planet is split into a remainder and a quotient by this.
const SPLIT: u64 = 0xffff;
/// The seed and modulus of each round of the Feistel cipher.
const ROUNDS: [(u32, u64); 4] =
    [(0xb76d_5eed, SPLIT), (0xee28_1300, SPLIT + 1), (0x85bc_ae01, SPLIT), (0x4b38_7af7, SPLIT + 1)];

/// The number that a ship's name spells (`+fein`).
pub(crate) fn scramble(ship: &Atom) -> Atom {
    map_planet(ship, |planet| {
        let round = |(left, right), (seed, modulus)| (right, (round_key(seed, right) + left) % modulus);
        let (left, right) = ROUNDS.into_iter().fold((planet % SPLIT, planet / SPLIT), round);
        if right == SPLIT { right * SPLIT + left } else { left * SPLIT + right }
    })
}

/// The ship whose name spells this number (`+fynd`).
pub(crate) fn unscramble(name: &Atom) -> Atom {
    map_planet(name, |planet| {
        let (high, low) = (planet / SPLIT, planet % SPLIT);
        let round =
            |(left, right), (seed, modulus)| ((right + modulus - round_key(seed, left) % modulus) % modulus, left);
        let (left, right) = ROUNDS.into_iter().rfold(if high == SPLIT { (low, high) } else { (high, low) }, round);
        right * SPLIT + left
    })
}

fn round_key(seed: u32, half: u64) -> u64 {
    murmur3(seed, &(half as u16).to_le_bytes()).into()
}

/// Permutes the low 32 bits of a planet or of a planet's moon. Every other ship stays as it is.
fn map_planet(ship: &Atom, permute: impl Fn(u64) -> u64) -> Atom {
    let Some(number) = ship.as_u64() else { return ship.clone() };
    let low = number & 0xffff_ffff;
    low.checked_sub(FIRST_PLANET).map_or(number, |planet| number - low + FIRST_PLANET + permute(planet)).into()
}
