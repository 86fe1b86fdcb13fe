; A boot disk for the M24, with ripple.asm on it.

%define VOLUME_NAME  "M24 RIPPLE "
%define PROGRAM      "ripple.bin"
%define PROGRAM_NAME "RIPPLE  BIN"
%include "floppy_image.inc"
