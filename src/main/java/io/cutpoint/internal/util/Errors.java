package io.cutpoint.internal.util;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Short ways to make the errors that users read. */
public final class Errors {
  private static final int LONGEST_QUOTE = 60;

  private Errors() {}

  public static CutpointException cancelled() {
    return new CutpointException(Reason.CANCELLED, "the statement was cancelled");
  }

  public static CutpointException dataChanged() {
    return new CutpointException(
        Reason.DATA_CHANGED,
        "the relation's rows changed between two scans of the fit; run it in a transaction that"
            + " sees one snapshot, or on a copy, and avoid views that vary from call to call");
  }

  public static CutpointException invalid(String message) {
    return new CutpointException(Reason.INVALID_INPUT, message);
  }

  public static CutpointException fitFailed(String message) {
    return new CutpointException(Reason.FIT_FAILED, message);
  }

  public static CutpointException limit(String message) {
    return new CutpointException(Reason.LIMIT_EXCEEDED, message);
  }

  /** A user's text in quotes, cut short so that a message stays readable. */
  public static String quote(String text) {
    if (text.codePointCount(0, text.length()) <= LONGEST_QUOTE) {
      return "\"" + text + "\"";
    }
    return "\"" + text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...\"";
  }

  public static CutpointException damagedModel(String cause) {
    return new CutpointException(
        Reason.DAMAGED,
        "damaged model: " + cause + "; pass the JSON that a fit returned, or fit it again");
  }

  public static CutpointException of(IOException failure) {
    String message =
        failure instanceof NoSuchFileException missing
            ? missing.getFile() + " does not exist"
            : failure instanceof AccessDeniedException denied
                ? denied.getFile() + ": permission denied"
                : String.valueOf(failure.getMessage());
    return new CutpointException(Reason.ENVIRONMENT, message, failure);
  }
}
