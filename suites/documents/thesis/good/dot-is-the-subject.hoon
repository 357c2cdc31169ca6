=>  'whole'
.