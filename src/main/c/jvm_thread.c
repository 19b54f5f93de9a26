#include "jvm_thread.h"

#include <dlfcn.h>
#include <jni.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define PACKAGE "io/cutpoint/internal/engine/postgres/"
#define STACK_BYTES (8 * 1024 * 1024)
#define LOCAL_REFERENCES 16
#define HOOK_COUNT 3

typedef JvmOutcome (*Work)(void);

/* The hand-over between the backend and the thread. */
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static Work posted;
static JvmOutcome outcome = JVM_DONE;
static bool thread_started;
static pthread_t backend_thread;
static atomic_bool cancelled;
static atomic_bool creating_vm;

static const JvmLaunch *launch;
static const Field *request;
static int request_count;
static Field *reply;
static int reply_count;
static char failure[1024];

static JavaVM *vm;
static JNIEnv *env;
static jclass buffer_class;
static jclass backend_class;
static jmethodID call_method;

static void finish(JvmOutcome result) {
  pthread_mutex_lock(&mutex);
  if (outcome != JVM_DEAD) {
    outcome = result;
  }
  pthread_mutex_unlock(&mutex);
  pthread_cond_broadcast(&changed);
}

static JvmOutcome fail(JvmOutcome result, const char *cause) {
  snprintf(failure, sizeof failure, "%s", cause);
  return result;
}

static JvmOutcome fail_with_exception(void) {
  jthrowable thrown = (*env)->ExceptionOccurred(env);
  jmethodID to_string;
  jstring text;
  const char *chars;

  (*env)->ExceptionClear(env);
  fail(JVM_FAILED, "out of memory");
  if (thrown == NULL) {
    return JVM_FAILED;
  }
  to_string = (*env)->GetMethodID(env, (*env)->GetObjectClass(env, thrown), "toString",
                                  "()Ljava/lang/String;");
  text = to_string ? (*env)->CallObjectMethod(env, thrown, to_string) : NULL;
  (*env)->ExceptionClear(env);
  chars = text ? (*env)->GetStringUTFChars(env, text, NULL) : NULL;
  if (chars != NULL) {
    fail(JVM_FAILED, chars);
    (*env)->ReleaseStringUTFChars(env, text, chars);
  }
  return JVM_FAILED;
}

/* What the JVM prints as it starts is the only account of why it could not. */
__attribute__((format(printf, 2, 0))) static jint JNICALL on_output(FILE *stream,
                                                                    const char *format,
                                                                    va_list arguments) {
  size_t used;

  if (!creating_vm) {
    return vfprintf(stderr, format, arguments);
  }
  used = strlen(failure);
  return vsnprintf(failure + used, sizeof failure - used, format, arguments);
}

/*
 * The JVM is about to end the process, which the postmaster would take for a crash. Hold its thread
 * here instead. A JVM that had been running takes the session with it, by the ordinary route.
 */
static void JNICALL on_abort(void) {
  if (pthread_equal(pthread_self(), backend_thread)) {
    return; /* The JVM's signal handler met a crash of the backend itself. */
  }
  if (!creating_vm) {
    fail(JVM_DEAD, "the JVM stopped; the server log may say why");
    kill(getpid(), SIGTERM);
  }
  finish(JVM_DEAD);
  for (;;) {
    pause();
  }
}

static void JNICALL on_exit_request(jint status) {
  on_abort();
}

static jboolean JNICALL is_cancelled(JNIEnv *caller, jclass class) {
  return cancelled;
}

static bool create_vm(void) {
  jint (*create)(JavaVM **, void **, void *) = launch->create_vm;
  JavaVMOption *options = calloc(launch->option_count + HOOK_COUNT, sizeof *options);
  JavaVMInitArgs arguments = {JNI_VERSION_10, launch->option_count + HOOK_COUNT, options, false};
  jint status;

  if (options == NULL) {
    return false;
  }
  options[0] = (JavaVMOption){"vfprintf", (void *)on_output};
  options[1] = (JavaVMOption){"abort", (void *)on_abort};
  options[2] = (JavaVMOption){"exit", (void *)on_exit_request};
  for (int i = 0; i < launch->option_count; i++) {
    options[HOOK_COUNT + i].optionString = launch->options[i];
  }
  failure[0] = '\0';
  creating_vm = true;
  status = create(&vm, (void **)&env, &arguments);
  creating_vm = false;
  free(options);
  return status == JNI_OK;
}

/* Another host's JVM does not have our jars on its class path. */
static jclass load_through_jar_loader(jstring library_dir) {
  static jclass loader;
  jmethodID load;

  if (loader == NULL) {
    jclass defined =
        (*env)->DefineClass(env, PACKAGE "JarLoader", NULL,
                            (const jbyte *)launch->loader_class.data, launch->loader_class.size);
    if (defined == NULL) {
      return NULL;
    }
    loader = (*env)->NewGlobalRef(env, defined);
  }
  load = (*env)->GetStaticMethodID(env, loader, "backend", "(Ljava/lang/String;)Ljava/lang/Class;");
  return load ? (*env)->CallStaticObjectMethod(env, loader, load, library_dir) : NULL;
}

static JvmOutcome link_backend_class(void) {
  JNINativeMethod natives = {"cancelled", "()Z", (void *)is_cancelled};
  jstring library_dir = (*env)->NewStringUTF(env, launch->library_dir);
  jclass class;
  jmethodID start;

  if (library_dir == NULL) {
    return fail_with_exception();
  }
  class = launch->create_vm ? (*env)->FindClass(env, PACKAGE "Backend")
                            : load_through_jar_loader(library_dir);
  if ((*env)->ExceptionCheck(env) || (*env)->RegisterNatives(env, class, &natives, 1) != 0 ||
      !(call_method =
            (*env)->GetStaticMethodID(env, class, "call", "([Ljava/nio/ByteBuffer;)[[B")) ||
      !(start = (*env)->GetStaticMethodID(env, class, "start", "(Ljava/lang/String;)V"))) {
    return fail_with_exception();
  }
  (*env)->CallStaticVoidMethod(env, class, start, library_dir);
  if ((*env)->ExceptionCheck(env)) {
    return fail_with_exception();
  }
  backend_class = (*env)->NewGlobalRef(env, class);
  buffer_class = (*env)->NewGlobalRef(env, (*env)->FindClass(env, "java/nio/ByteBuffer"));
  return JVM_DONE;
}

/* The thread never returns to Java, so its local references have to be dropped by hand. */
static JvmOutcome in_local_frame(Work work) {
  JvmOutcome result;

  if ((*env)->PushLocalFrame(env, LOCAL_REFERENCES) != 0) {
    return fail_with_exception();
  }
  result = work();
  (*env)->PopLocalFrame(env, NULL);
  return result;
}

static JvmOutcome run_launch(void) {
  if (launch->create_vm != NULL) {
    /* The class path of our own JVM is fixed, so a second attempt could only fail again. */
    return create_vm() && in_local_frame(link_backend_class) == JVM_DONE ? JVM_DONE : JVM_DEAD;
  }
  vm = launch->running_vm;
  if ((*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) != JNI_OK) {
    return fail(JVM_FAILED, "the running JVM refused another thread");
  }
  return in_local_frame(link_backend_class);
}

static JvmOutcome copy_reply(jobjectArray answer) {
  int count = (*env)->GetArrayLength(env, answer);

  reply = calloc(count, sizeof *reply);
  if (reply == NULL) {
    return fail_with_exception();
  }
  reply_count = count;
  for (int i = 0; i < count; i++) {
    jbyteArray bytes = (*env)->GetObjectArrayElement(env, answer, i);
    jsize size;
    char *copy;

    if (bytes == NULL) {
      continue;
    }
    size = (*env)->GetArrayLength(env, bytes);
    copy = malloc((size_t)size + 1);
    if (copy == NULL) {
      return fail_with_exception();
    }
    (*env)->GetByteArrayRegion(env, bytes, 0, size, (jbyte *)copy);
    (*env)->DeleteLocalRef(env, bytes);
    reply[i] = (Field){copy, size};
  }
  return JVM_DONE;
}

static JvmOutcome call_backend(void) {
  jobjectArray buffers = (*env)->NewObjectArray(env, request_count, buffer_class, NULL);
  jobjectArray answer;

  if (buffers == NULL) {
    return fail_with_exception();
  }
  for (int i = 0; i < request_count; i++) {
    if (request[i].data != NULL) {
      jobject buffer = (*env)->NewDirectByteBuffer(env, (void *)request[i].data, request[i].size);
      if (buffer == NULL) {
        return fail_with_exception();
      }
      (*env)->SetObjectArrayElement(env, buffers, i, buffer);
      (*env)->DeleteLocalRef(env, buffer);
    }
  }
  answer = (*env)->CallStaticObjectMethod(env, backend_class, call_method, buffers);
  return (*env)->ExceptionCheck(env) ? fail_with_exception() : copy_reply(answer);
}

static JvmOutcome run_call(void) {
  return in_local_frame(call_backend);
}

static JvmOutcome run_detach(void) {
  (*vm)->DetachCurrentThread(vm);
  return fail(JVM_DEAD, "the session is ending");
}

static void *serve(void *unused) {
  for (;;) {
    Work work;

    pthread_mutex_lock(&mutex);
    while (posted == NULL) {
      pthread_cond_wait(&changed, &mutex);
    }
    work = posted;
    posted = NULL;
    pthread_mutex_unlock(&mutex);
    finish(work());
  }
  return NULL;
}

static bool start_thread(void) {
  pthread_attr_t attributes;
  pthread_t thread;
  sigset_t all, before;
  int status;

  backend_thread = pthread_self();
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  /* Threads inherit this mask. The JVM unblocks only the faults that it raises itself. */
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  status = pthread_create(&thread, &attributes, serve, NULL);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  return status == 0;
}

static void post(Work work) {
  if (!thread_started && !(thread_started = start_thread())) {
    finish(fail(JVM_FAILED, "the system refused another thread"));
    return;
  }
  cancelled = false;
  pthread_mutex_lock(&mutex);
  if (outcome != JVM_DEAD) {
    outcome = JVM_BUSY;
    posted = work;
  }
  pthread_mutex_unlock(&mutex);
  pthread_cond_broadcast(&changed);
}

void jvm_post_launch(const JvmLaunch *settings) {
  launch = settings;
  post(run_launch);
}

void jvm_post_call(const Field *fields, int count) {
  jvm_free_reply();
  request = fields;
  request_count = count;
  post(run_call);
}

void jvm_post_detach(void) {
  post(run_detach);
}

JvmOutcome jvm_wait(int milliseconds) {
  struct timespec until;
  JvmOutcome result;

  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += milliseconds % 1000 * 1000000L;
  until.tv_sec += milliseconds / 1000 + until.tv_nsec / 1000000000L;
  until.tv_nsec %= 1000000000L;
  pthread_mutex_lock(&mutex);
  while (outcome == JVM_BUSY && pthread_cond_timedwait(&changed, &mutex, &until) == 0) {
  }
  result = outcome;
  pthread_mutex_unlock(&mutex);
  return result;
}

void jvm_cancel(void) {
  cancelled = true;
}

const Field *jvm_reply(int *count) {
  *count = reply_count;
  return reply;
}

void jvm_free_reply(void) {
  for (int i = 0; i < reply_count; i++) {
    free((void *)reply[i].data);
  }
  free(reply);
  reply = NULL;
  reply_count = 0;
}

const char *jvm_failure(void) {
  return failure;
}

void *jvm_running(void) {
  jint (*created)(JavaVM **, jsize, jsize *) = dlsym(RTLD_DEFAULT, "JNI_GetCreatedJavaVMs");
  JavaVM *found;
  jsize count = 0;

  return created != NULL && created(&found, 1, &count) == JNI_OK && count > 0 ? found : NULL;
}
