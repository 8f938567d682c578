/** The 62 symbols that both base64 alphabets start with. */
export const BASE64_SHARED = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
