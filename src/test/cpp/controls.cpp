// The native methods of StandIn.java, which documents them.
#include <jni.h>

#include "stand_in.h"

#define NATIVE(type, name, ...)                                                \
  extern "C" JNIEXPORT type Java_sublabel_internal_solver_cuda_StandIn_##name( \
      [[maybe_unused]] JNIEnv* env, jclass, ##__VA_ARGS__)

static std::string textOf(JNIEnv* env, jstring text) {
  const char* bytes = env->GetStringUTFChars(text, nullptr);
  std::string copy = bytes;
  env->ReleaseStringUTFChars(text, bytes);
  return copy;
}

NATIVE(void, reset) { machine = Machine(); }

NATIVE(void, setDriverVersion, jint version) { machine.driverVersion = version; }

NATIVE(void, setCapabilities, jintArray values) {
  machine.capabilities.resize(env->GetArrayLength(values));
  env->GetIntArrayRegion(values, 0, machine.capabilities.size(), machine.capabilities.data());
}

NATIVE(void, setMemory, jlong bytes) { machine.memory = bytes; }

NATIVE(void, setBackwards, jboolean backwards) { machine.backwards = backwards; }

NATIVE(void, setIdleKernel, jstring name) { machine.idleKernel = textOf(env, name); }

NATIVE(void, fail, jstring function, jint after, jint result) {
  machine.failingFunction = textOf(env, function);
  machine.callsToFailure = after;
  machine.failure = static_cast<Result>(result);
}

NATIVE(jboolean, isFailurePending) { return machine.callsToFailure >= 0; }

NATIVE(jlong, calls) { return record.calls; }

NATIVE(jlong, allocations) { return record.allocations; }

NATIVE(jlong, bytesCopied) { return record.bytesCopied; }

NATIVE(jstring, takeUnlaunched) {
  std::string names;
  for (auto& [name, kernel] : kernels()) names += record.launched.count(name) ? "" : name + " ";
  record.launched.clear();
  return env->NewStringUTF(names.c_str());
}

NATIVE(jstring, takeMisuse) {
  std::string misuse;
  misuse.swap(record.misuse);
  if (freeMemory() != machine.memory) misuse += "Memory has leaked. ";
  if (contexts.size() > 1) misuse += "A context has leaked. ";
  if (!contextStack.empty()) misuse += "A context is still current. ";
  for (Context* context : contexts) misuse += context->fault ? "A failed context is kept. " : "";
  return env->NewStringUTF(misuse.c_str());
}
