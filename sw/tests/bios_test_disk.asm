; The disk that boots the BIOS test.

%define VOLUME_NAME  "BIOS TEST  "
%ifdef MACHINE
  %defstr PROGRAM    bios-test-%[MACHINE].bin
%else
  %define PROGRAM    "bios-test.bin"
%endif
%define PROGRAM_NAME "BIOSTESTBIN"
%include "floppy_image.inc"
