; The disk that boots the test of the AT's chipset.

%define VOLUME_NAME  "AT CHIPSET "
%define PROGRAM      "at-chipset.bin"
%define PROGRAM_NAME "CHIPSET BIN"
%include "floppy_image.inc"
