package org.alogfs.internal.alogfs;
final class StatusJson { static String up(Object a, Object b){return "";} static String down(Object a, Object b){return "";} }
