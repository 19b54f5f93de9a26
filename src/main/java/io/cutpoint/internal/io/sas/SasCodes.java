package io.cutpoint.internal.io.sas;

import io.cutpoint.internal.data.Values;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the numbers and names in a data set stand for, where the library does not know them all. */
final class SasCodes {
  /** The place of the encoding's number in the header. */
  static final int ENCODING_AT = 70;

  /** 0 and 204 name none, and such files mostly come from Western Windows. */
  private static final String ENCODINGS =
      """
      0 windows-1252, 20 UTF-8, 28 US-ASCII, 29 ISO-8859-1, 30 ISO-8859-2, 31 ISO-8859-3, 32 ISO-8859-4, 33 ISO-8859-5,
      34 ISO-8859-6, 35 ISO-8859-7, 36 ISO-8859-8, 37 ISO-8859-9, 39 x-iso-8859-11, 40 ISO-8859-15, 41 IBM437, 42 IBM850,
      43 IBM852, 44 IBM857, 45 IBM00858, 46 IBM862, 47 IBM864, 48 IBM865, 49 IBM866, 50 IBM869, 51 x-windows-874,
      52 x-IBM921, 53 x-IBM922, 54 x-IBM1129, 56 x-IBM737, 57 IBM775, 58 IBM860, 59 IBM863, 60 windows-1250,
      61 windows-1251, 62 windows-1252, 63 windows-1253, 64 windows-1254, 65 windows-1255, 66 windows-1256,
      67 windows-1257, 68 windows-1258, 69 x-MacRoman, 70 x-MacArabic, 71 x-MacHebrew, 72 x-MacGreek, 73 x-MacThai,
      75 x-MacTurkish, 76 x-MacUkraine, 118 x-windows-950, 119 x-EUC-TW, 123 Big5, 125 GB18030, 126 GBK, 128 x-IBM1381,
      134 EUC-JP, 136 windows-31j, 137 x-IBM942, 138 windows-31j, 140 EUC-KR, 141 x-windows-949, 142 x-windows-949,
      163 x-MacIceland, 167 ISO-2022-JP, 168 ISO-2022-KR, 169 ISO-2022-CN, 204 windows-1252, 205 GB18030,
      242 ISO-8859-13, 245 x-MacCroatian, 246 x-MacCyrillic, 247 x-MacRomania, 248 x-SJIS_0213""";

  /** Formats of days since 1960. Some families start with a language, as EURDFDD and DEUDFDD do. */
  private static final Pattern DAYS =
      Pattern.compile(
          "DATE|DAY|DOWNAME|JULDAY|JULIAN|MONNAME|MONTH|MONYY|QTRR?|WEEK(DATE|DATX|DAY|U|V|W)|WORDDAT[EX]|YEAR|YYMON|NENGO|MINGUO|H(EB)?DATE|PDJUL[GI]"
              + "|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|YYQZ|YYWEEK[UVW]|([BE]|IS|ND)8601DA|NLDATE[A-Z]*|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)");

  /** Formats of seconds since 1960. */
  private static final Pattern SECONDS =
      Pattern.compile(
          "DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC|WEEKV)|([BE]|IS|ND)8601(D[NTXZ]|LX)|NLDATM[A-Z]*|[A-Z]{3}DFDT");

  private SasCodes() {}

  static Optional<Charset> encoding(int code) {
    return Arrays.stream(ENCODINGS.split(",\\s*"))
        .map(entry -> entry.split(" ", 2))
        .filter(entry -> Integer.parseInt(entry[0]) == code && Charset.isSupported(entry[1]))
        .map(entry -> Charset.forName(entry[1]))
        .findFirst();
  }

  /** The seconds in one unit of a number with this format; 0 if it is no date. */
  static double secondsIn(String format) {
    String name = format.toUpperCase(Locale.ROOT);
    return DAYS.matcher(name).matches()
        ? Values.SECONDS_PER_DAY
        : SECONDS.matcher(name).matches() ? 1 : 0;
  }
}
