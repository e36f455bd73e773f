package org.eulersparse.internal.guided;

final class K {
  static double d(String n, double v) { String s = System.getProperty(n); return s == null ? v : Double.parseDouble(s); }
  static int i(String n, int v) { return Integer.getInteger(n, v); }
}
