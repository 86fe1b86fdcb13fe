// What the 8042 makes of a scan code of set 2: the key's code in set 1. The keyboard reads the same
// table backwards. Code 00h is the leftmost byte.
localparam [1023:0] SET1_CODES = {
  128'hFF_43_41_3F_3D_3B_3C_58_64_44_42_40_3E_0F_29_59,
  128'h65_38_2A_70_1D_10_02_5A_66_71_2C_1F_1E_11_03_5B,
  128'h67_2E_2D_20_12_05_04_5C_68_39_2F_21_14_13_06_5D,
  128'h69_31_30_23_22_15_07_5E_6A_72_32_24_16_08_09_5F,
  128'h6B_33_25_17_18_0B_0A_60_6C_34_35_26_27_19_0C_61,
  128'h6D_73_28_74_1A_0D_62_6E_3A_36_1C_1B_75_2B_63_76,
  128'h55_56_77_78_79_7A_0E_7B_7C_4F_7D_4B_47_7E_7F_6F,
  128'h52_53_50_4C_4D_48_01_45_57_4E_51_4A_37_49_46_54
};

// F7 and SysRq are the only keys whose codes need eight bits.
function automatic [7:0] translated(input [7:0] code);
  if (!code[7]) translated = SET1_CODES[{~code[6:0], 3'd0}+:8];
  else translated = code == 8'h83 ? 8'h41 : code == 8'h84 ? 8'h54 : code;
endfunction
