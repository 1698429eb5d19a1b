@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q3
q0 a q1
q0 b q2
q1 a q3
q1 c q1
q2 b q3
q2 c q2
