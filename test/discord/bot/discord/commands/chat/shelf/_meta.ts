export const description = "The library's shelf";
export const contexts = [0];
