;>
a *b _c_* _d_
