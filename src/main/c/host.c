#include "host.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "access/parallel.h"
#include "jvm_flags.h"
#include "miscadmin.h"
#include "optimizer/cost.h"
#include "pljava.h"
#include "storage/fd.h"
#include "storage/ipc.h"
#include "utils/guc.h"

#define POLL_MILLISECONDS 20
#define DETACH_MILLISECONDS 1000
#define LARGEST_LOADER_CLASS 16384
#define REINSTALL_HINT \
  "Install the package or run scripts/install-postgres again, or correct the setting %s."

typedef enum Host { HOST_AUTO, HOST_PLJAVA, HOST_JNI } Host;

static const struct config_enum_entry host_names[] = {
    {"auto", HOST_AUTO, false}, {"pljava", HOST_PLJAVA, false}, {"jni", HOST_JNI, false}, {0}};

static int wanted_host;
static char *library_dir_setting;
static char *libjvm_setting;
static char *jvm_options_setting;

static char *claimed_dir;
static bool created_own_jvm;
static bool started;

void host_define_settings(void) {
  DefineCustomEnumVariable("cutpoint.jvm_host", "Who starts the JVM: auto, pljava or jni.", NULL,
                           &wanted_host, HOST_AUTO, host_names, PGC_SUSET, 0, NULL, NULL, NULL);
  DefineCustomStringVariable("cutpoint.library_dir", "The folder of Cutpoint's jars.",
                             "Empty means the installed one.", &library_dir_setting, "", PGC_SUSET,
                             GUC_SUPERUSER_ONLY, NULL, NULL, NULL);
  DefineCustomStringVariable("cutpoint.libjvm", "The JVM library that the jni host loads.",
                             "Empty means the one found at installation.", &libjvm_setting, "",
                             PGC_SUSET, GUC_SUPERUSER_ONLY, NULL, NULL, NULL);
  DefineCustomStringVariable("cutpoint.jvm_options", "Further JVM flags for the jni host.", NULL,
                             &jvm_options_setting, "", PGC_SUSET, GUC_SUPERUSER_ONLY, NULL, NULL,
                             NULL);
}

JvmOutcome host_await_without_interrupts(void) {
  JvmOutcome outcome;

  while ((outcome = jvm_wait(POLL_MILLISECONDS)) == JVM_BUSY) {
  }
  return outcome;
}

/* Java reads the backend's memory, so it must have stopped before an error frees any. */
static void stop_work(int code, Datum unused) {
  jvm_cancel();
  host_await_without_interrupts();
}

JvmOutcome host_await(void) {
  volatile JvmOutcome outcome;

  PG_ENSURE_ERROR_CLEANUP(stop_work, 0);
  while ((outcome = jvm_wait(POLL_MILLISECONDS)) == JVM_BUSY) {
    CHECK_FOR_INTERRUPTS();
  }
  PG_END_ENSURE_ERROR_CLEANUP(stop_work, 0);
  return outcome;
}

bool host_is_pljava(void) {
  if (created_own_jvm) {
    return false;
  }
  return wanted_host == HOST_PLJAVA || jvm_running() != NULL ||
         (wanted_host == HOST_AUTO && pljava_may_be_needed());
}

static void report_unreadable(const char *path) {
  ereport(ERROR, errcode_for_file_access(),
          errmsg("could not read Cutpoint's jar files at \"%s\": %m", path),
          errhint(REINSTALL_HINT, "cutpoint.library_dir"));
}

static char *installed_link(void) {
  return psprintf("%s/cutpoint.d", pkglib_path);
}

/*
 * An installation switches a link to a new folder. A process keeps to the folder that came with its
 * library, and holds a shared lock on it, which tells later installations not to delete it.
 */
void host_claim_jars(void) {
  char *folder = realpath(installed_link(), NULL);
  int lock = folder ? open(folder, O_RDONLY | O_CLOEXEC) : -1;

  if (lock >= 0) {
    ReserveExternalFD();
    flock(lock, LOCK_SH | LOCK_NB);
  }
  claimed_dir = folder;
}

static char *find_library_dir(void) {
  char *path, *resolved;

  if (claimed_dir == NULL) {
    host_claim_jars();
  }
  path = *library_dir_setting ? library_dir_setting : claimed_dir ? claimed_dir : installed_link();
  resolved = realpath(path, NULL);
  if (resolved == NULL) {
    report_unreadable(path);
  }
  path = pstrdup(resolved);
  free(resolved);
  if (access(psprintf("%s/cutpoint.jar", path), R_OK) != 0) {
    report_unreadable(path);
  }
  return path;
}

static Field read_loader_class(const char *library_dir) {
  char *path = psprintf("%s/JarLoader.class", library_dir);
  char *bytes = palloc(LARGEST_LOADER_CLASS);
  FILE *file = AllocateFile(path, PG_BINARY_R);
  size_t size;

  if (file == NULL) {
    report_unreadable(path);
  }
  size = fread(bytes, 1, LARGEST_LOADER_CLASS, file);
  FreeFile(file);
  return (Field){bytes, size};
}

static void *load_libjvm(const char *library_dir) {
  char *path =
      *libjvm_setting ? libjvm_setting : psprintf("%s/java/lib/server/libjvm.so", library_dir);
  void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  void *create_vm = library ? dlsym(library, "JNI_CreateJavaVM") : NULL;

  if (create_vm == NULL) {
    const char *cause = pstrdup(dlerror());

    ereport(ERROR, errcode(ERRCODE_UNDEFINED_FILE), errmsg("could not load the JVM: %s", cause),
            errhint(REINSTALL_HINT, "cutpoint.libjvm"));
  }
  return create_vm;
}

static void prepare_own_jvm(JvmLaunch *launch) {
  List *flags = jvm_flags(launch->library_dir, jvm_options_setting);

  launch->create_vm = load_libjvm(launch->library_dir);
  launch->options = palloc(list_length(flags) * sizeof(char *));
  for (int i = 0; i < list_length(flags); i++) {
    launch->options[launch->option_count++] = list_nth(flags, i);
  }
}

/* PL/Java destroys its JVM at exit, and that waits for attached threads. */
static void detach_at_exit(int code, Datum unused) {
  jvm_post_detach();
  jvm_wait(DETACH_MILLISECONDS);
}

int host_threads(void) {
  return 1 + (IsParallelWorker() ? 0 : Min(max_parallel_workers_per_gather, max_parallel_workers));
}

bool host_is_started(void) {
  return started;
}

void host_start(void) {
  JvmLaunch launch = {0};

  if (started) {
    return;
  }
  launch.library_dir = find_library_dir();
  if (host_is_pljava()) {
    if (jvm_running() == NULL) {
      pljava_start_jvm();
    }
    launch.running_vm = jvm_running();
    if (launch.running_vm == NULL) {
      ereport(ERROR, errcode(ERRCODE_SYSTEM_ERROR), errmsg("could not find PL/Java's JVM"));
    }
    launch.loader_class = read_loader_class(launch.library_dir);
  } else {
    prepare_own_jvm(&launch);
    created_own_jvm = true;
  }
  /* A launch cannot be stopped half way, and takes a fraction of a second. */
  jvm_post_launch(&launch);
  if (host_await_without_interrupts() != JVM_DONE) {
    ereport(ERROR, errcode(ERRCODE_SYSTEM_ERROR),
            errmsg("could not start Cutpoint's JVM: %s", pchomp(jvm_failure())),
            errhint(REINSTALL_HINT " Then connect again.", "cutpoint.jvm_options"));
  }
  if (!created_own_jvm) {
    on_proc_exit(detach_at_exit, 0);
  }
  started = true;
}
