;>
# Big Title!

### x *Y* 2
