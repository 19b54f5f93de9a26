#include "jvm_flags.h"

#include <math.h>

#include "access/parallel.h"

#define MEGABYTE (1024.0 * 1024)
/* Our -Xmx, and the least heap that has room for our -Xms and -Xmn. */
#define DEFAULT_HEAP (1024 * MEGABYTE)
#define ROOMY_HEAP (128 * MEGABYTE)

static const char *const common_flags[] = {
    "-Xrs", /* SIGINT, SIGTERM, SIGHUP and SIGQUIT are PostgreSQL's */
    "-XX:-UsePerfData", "-XX:+DisableAttachMechanism", /* no files in /tmp */
    "-Xlog:disable", "-Xlog:all=error:stderr",         /* a stale class archive is no news */
    "-XX:Tier3BackEdgeThreshold=2000",                 /* leave the interpreter early */
    /* With its usual inlining, compiling a fit costs as much as 10,000 small fits. */
    "-XX:InlineSmallCode=500", "-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=120",
    "-XX:CompileCommand=quiet",
    /* A node limit of 1 keeps a method from the optimising compiler. This one takes it longest. */
    "-XX:CompileCommand=MaxNodeLimit,java.util.DualPivotQuicksort::*,1"};

/*
 * A worker's JVM lives for one query, while every core is busy. So it waits for compiled code
 * rather than compete with the compiler, and optimises only our loops over rows, and those cheaply.
 */
static const char *const worker_flags[] = {
    "-Xbatch",
    /* Compile a loop at its next call, not twice, and leave the JVM's own start alone. */
    "-XX:Tier3InvocationThreshold=2000", "-XX:Tier3MinInvocationThreshold=3",
    "-XX:Tier3CompileThreshold=3000", "-XX:Tier3BackEdgeThreshold=20000",
    "-XX:Tier4InvocationThreshold=400000", "-XX:Tier4CompileThreshold=400000",
    "-XX:Tier4MinInvocationThreshold=100", "-XX:Tier4BackEdgeThreshold=100000000",
    "-XX:CompileCommand=MaxNodeLimit,java/*.*,1", "-XX:LoopUnrollLimit=0", "-XX:-UseSuperWord",
    "-XX:InlineSmallCode=400", "-XX:-DoEscapeAnalysis"};

static List *split_flags(const char *text) {
  List *flags = NIL;
  char *rest;

  for (char *flag = strtok_r(pstrdup(text), " \t\n", &rest); flag;
       flag = strtok_r(NULL, " \t\n", &rest)) {
    flags = lappend(flags, flag);
  }
  return flags;
}

/* The bytes that the last flag of either spelling asks for, or 0. */
static double size_in(const List *flags, const char *brief, const char *full) {
  static const char units[] = "kmgt";
  double size = 0;
  ListCell *cell;

  foreach (cell, flags) {
    const char *flag = lfirst(cell);
    const char *prefix = strncmp(flag, brief, strlen(brief)) == 0 ? brief : full;
    const char *unit;
    char *end;

    if (strncmp(flag, prefix, strlen(prefix)) == 0) {
      size = strtod(flag + strlen(prefix), &end);
      unit = *end ? strchr(units, pg_ascii_tolower(*end)) : NULL;
      size = unit ? ldexp(size, 10 * (unit - units + 1)) : size;
    }
  }
  return size;
}

static bool chooses_collector(const List *flags) {
  static const char *const collectors[] = {"Serial", "Parallel",   "G1",
                                           "Z",      "Shenandoah", "Epsilon"};
  ListCell *cell;

  foreach (cell, flags) {
    for (int i = 0; i < (int)lengthof(collectors); i++) {
      if (strcmp(lfirst(cell), psprintf("-XX:+Use%sGC", collectors[i])) == 0) {
        return true;
      }
    }
  }
  return false;
}

/* Small by default, as one of many JVMs on its machine. A JVM refuses flags that conflict. */
static List *memory_flags(const List *given) {
  double most = size_in(given, "-Xmx", "-XX:MaxHeapSize=");
  double by_share = size_in(given, "-XX:MaxRAM=", "-XX:MaxRAMPercentage=");
  double least =
      Max(size_in(given, "-Xms", "-XX:InitialHeapSize="), size_in(given, "-Xmn", "-XX:NewSize="));
  List *flags = NIL;

  if (!chooses_collector(given)) {
    flags = lappend(flags, "-XX:+UseSerialGC");
    if (least == 0 && by_share == 0 && (most == 0 || most >= ROOMY_HEAP)) {
      flags = list_concat(flags, list_make2("-Xms48m", "-Xmn32m"));
    }
  }
  return most == 0 && by_share == 0 && least <= DEFAULT_HEAP ? lappend(flags, "-Xmx1g") : flags;
}

static List *with_flags(List *list, const char *const *flags, int count) {
  for (int i = 0; i < count; i++) {
    list = lappend(list, pstrdup(flags[i]));
  }
  return list;
}

List *jvm_flags(const char *library_dir, const char *user_flags) {
  /* The JVM reads these from the server's environment by itself. */
  const char *before = getenv("JAVA_TOOL_OPTIONS"), *after = getenv("_JAVA_OPTIONS");
  List *flags = list_make2(psprintf("-Djava.class.path=%s/cutpoint.jar", library_dir),
                           psprintf("-XX:SharedArchiveFile=%s/cutpoint.jsa", library_dir));

  flags = list_concat(flags, memory_flags(split_flags(psprintf("%s %s %s", before ? before : "",
                                                               user_flags, after ? after : ""))));
  flags = with_flags(flags, common_flags, lengthof(common_flags));
  flags = with_flags(flags, worker_flags, IsParallelWorker() ? lengthof(worker_flags) : 0);
  return list_concat(flags, split_flags(user_flags));
}
