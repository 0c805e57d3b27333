export const FAULTS = { crash: 901, exhaustMemory: 902, hang: 903, dawdle: 904 };
