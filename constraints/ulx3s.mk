# The ULX3S. FPGA names the chip on it: 25F, 45F or 85F. MACHINE is xt, at or m24, and DATE is what
# the clock chip of the last two reads when the bitstream has been loaded.

# For each machine: its number in rtl/fpga/ulx3s.v, its tick, and the chips with block RAM enough.
NUMBER_xt := 0
NUMBER_at := 1
NUMBER_m24 := 2
MHZ_xt := 14.31818
MHZ_at := 14.31818
MHZ_m24 := 24
FITS_xt := 25F 45F 85F
FITS_at := 25F 45F 85F
FITS_m24 := 45F 85F

ifeq ($(NUMBER_$(MACHINE)),)
$(error MACHINE is xt, at or m24)
endif
FPGA ?= $(firstword $(FITS_$(MACHINE)))
ifeq ($(filter $(FPGA),25F 45F 85F),)
$(error FPGA is 25F, 45F or 85F)
endif
ifeq ($(filter $(FPGA),$(FITS_$(MACHINE))),)
$(error the $(FPGA) has too little block RAM for MACHINE=$(MACHINE), which needs one of: $(FITS_$(MACHINE)))
endif

FAMILY := ecp5
VARIANT := $(addprefix -,$(filter-out xt,$(MACHINE)))$(addprefix -,$(filter-out 25F,$(FPGA)))
DEVICE_FLAGS := --$(FPGA:F=k) --package CABGA381 --speed 6
MACHINE_CLOCK := tick
MACHINE_MHZ := $(MHZ_$(MACHINE))
PARAMETERS := MACHINE=$(NUMBER_$(MACHINE))
PACK_FLAGS := --compress
LOADER_FLAGS := --board ulx3s

# By default the day's start and not this minute, so that `prog` finds the bitstream up to date.
ifneq ($(MACHINE),xt)
DATE ?= $(shell date +%F)
MOMENT := $(shell date -d '$(DATE)' '+%Y%m%d %H%M%S %w' 2>/dev/null | grep -E '^(19[89]|20)')
ifeq ($(MOMENT),)
$(error DATE=$(DATE) is no moment from 1980 to 2099, such as 1986-04-21 or 1986-04-21T09:30)
endif
PARAMETERS += $(shell set -- $(MOMENT); echo DATE=$$((0x$$1)) TIME=$$((0x$$2)) WEEKDAY=$$(($$3 + 1)))
endif
