;>
use `a*b\`c` now
