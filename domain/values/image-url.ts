import { flatMap, right } from "../either.js";
import { invalid, type Brand } from "./brand.js";
import { parseText, type TextType } from "./text.js";

const WEB_URL = /^https?:\/\/[^\s\p{Cc}/\\?#:<>"][^\s\p{Cc}]*$/iu;

/** An http(s) URL, so that a page that links to it cannot be made to run a script. Empty when unset. */
export type ImageUrl = Brand<string, "ImageUrl">;

export const ImageUrl: TextType<ImageUrl> = {
  minLength: 0,
  maxLength: 500,
  parse: (value) =>
    flatMap(parseText(value.trim(), ImageUrl.minLength, ImageUrl.maxLength), (url) =>
      url === "" || WEB_URL.test(url) ? right(url as ImageUrl) : invalid("must be an http or https URL"),
    ),
};
