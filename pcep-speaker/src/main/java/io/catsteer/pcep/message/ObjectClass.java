package io.catsteer.pcep.message;

/** The object classes that have a fixed meaning here. */
final class ObjectClass {
  static final int OPEN = 1;
  static final int RP = 2;
  static final int NO_PATH = 3;
  static final int END_POINTS = 4;
  static final int BANDWIDTH = 5;
  static final int METRIC = 6;
  static final int ERO = 7;
  static final int RRO = 8;
  static final int LSPA = 9;
  static final int IRO = 10;
  static final int SVEC = 11;
  static final int NOTIFICATION = 12;
  static final int ERROR = 13;
  static final int CLOSE = 15;
  static final int XRO = 17;
  static final int LSP = 32;
  static final int SRP = 33;
  static final int VENDOR_INFORMATION = 34;
  static final int ASSOCIATION = 40;

  private ObjectClass() {}

  static boolean isAssigned(int objectClass) {
    return objectClass >= OPEN && objectClass <= ASSOCIATION;
  }

  /** Returns whether some type of this class can be read. */
  static boolean isRead(int objectClass, CodePoints codes) {
    return switch (objectClass) {
      case OPEN,
          RP,
          NO_PATH,
          END_POINTS,
          BANDWIDTH,
          METRIC,
          ERO,
          RRO,
          LSPA,
          IRO,
          SVEC,
          XRO,
          NOTIFICATION,
          ERROR,
          CLOSE,
          LSP,
          SRP,
          VENDOR_INFORMATION,
          ASSOCIATION ->
          true;
      default -> objectClass == codes.trafficModelClass() || objectClass == codes.bliClass();
    };
  }
}
