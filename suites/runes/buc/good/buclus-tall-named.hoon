^*
$+  my-pair
[@ud @t]