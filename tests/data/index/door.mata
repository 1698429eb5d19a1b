@NFA
%Initial shut
%Final shut "ajar, or =so"
shut open "ajar, or =so"
shut open wide
wide close shut
"ajar, or =so" close shut
wide a far
far a wide
far a far2
far2 a far
far2 close shut
