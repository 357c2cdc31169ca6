//! Nock 4K, the machine that Hoon compiles to.
