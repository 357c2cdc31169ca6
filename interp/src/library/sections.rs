//! The Hoon source of the library.

/// One file of `library/`: a core whose chapters join those of the other sections of its layer.
pub(super) struct Section {
    pub(super) name: &'static str,
    pub(super) source: &'static [u8],
}

macro_rules! sections {
    ($($name:literal)+) => {
        &[$(Section { name: $name, source: include_bytes!(concat!("../../library/", $name, ".hoon")) }),+]
    };
}

/// Innermost first. Each layer is one core, with the layer before it as its payload.
pub(super) const LAYERS: &[&[Section]] = &[
    sections!["0-version"],
    sections![
        "1a-arithmetic" "1b-axes" "1c-basic-molds"
    ],
    sections![
        "2a-units" "2b-lists" "2c-blocks" "2d-bit-logic" "2e-mug" "2f-orders" "2g-powers" "2h-sets" "2i-maps"
        "2j-jars-and-jugs" "2k-queues" "2l-from-lists" "2m-from-tuples" "2n-combinators" "2o-container-molds"
        "2p-serialization" "2q-text-molds"
    ],
    sections![
        "3a-signed-and-modular" "3b-floats" "3b-packed-floats" "3c-time" "3d-sha" "3f-scrambling" "3g-parsing-molds"
    ],
    sections![
        "4a-bases" "4b-text" "4c-tanks" "4d-positions" "4e-joining-rules" "4f-making-rules" "4g-running-rules"
        "4h-glyphs" "4i-common-rules" "4j-digits" "4k-printing-atoms" "4l-reading-atoms" "4m-formatting"
        "4n-virtualization" "4o-compiler-molds"
    ],
    sections![
        "5a-compiler-parts" "5b-expansion" "5c-vases" "5d-parser" "5e-common-molds"
        "5f-profiles"
    ],
];
