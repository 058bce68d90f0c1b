/** The languages that dates can be written in, by Moment's name for them. */
export const DATE_LOCALES = [
  ...["en", "en-gb", "en-au", "en-ca", "cs", "da", "de", "es", "fi", "fr", "it", "ja", "ko", "nb", "nl", "pl"],
  ...["pt", "pt-br", "ru", "sv", "tr", "uk", "vi", "zh-cn", "zh-tw"],
];
