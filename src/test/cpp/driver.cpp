// The functions of the driver API that the back end calls, under the names that JCuda binds.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>

#include "stand_in.h"

#define API extern "C" __attribute__((visibility("default"))) Result

namespace {

using Function = std::pair<const std::string, Kernel>;

// Each level needs all that the one before it needs.
enum Need { kNothing, kInit, kContext };

bool initialized;

double now(clockid_t clock) {
  timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

// Tells the benchmark, in the file that STAND_IN_TOTALS names, what went through the driver.
__attribute__((destructor)) void writeTotals() {
  const char* name = getenv("STAND_IN_TOTALS");
  if (FILE* file = name ? fopen(name, "w") : nullptr) {
    fprintf(file, "%f %f %ld\n", record.seconds, record.cpuSeconds, record.bytesCopied);
    fclose(file);
  }
}

// Holds the lock for one call, and tells whether the call may go on.
class Call {
 public:
  Call(const char* function, Need need) : guard(lock), function(function), error(admit(need)) {}

  ~Call() {
    record.seconds += now(CLOCK_MONOTONIC) - start;
    record.cpuSeconds += now(CLOCK_THREAD_CPUTIME_ID) - cpuStart;
  }

  Result refuse(Result result, const std::string& reason) const {
    record.misuse += std::string(function) + ": " + reason + ". ";
    return result;
  }

  Context& context() const { return *contextStack.back(); }

 private:
  std::lock_guard<std::mutex> guard;
  const char* function;
  const double start = now(CLOCK_MONOTONIC);
  const double cpuStart = now(CLOCK_THREAD_CPUTIME_ID);

  Result admit(Need need) const {
    record.calls++;
    if (need >= kInit && !initialized) return refuse(kNotInitialized, "no cuInit");
    if (need == kContext && (contextStack.empty() || !contexts.count(&context()))) {
      return refuse(kInvalidContext, "no context is current on this thread");
    }
    if (need == kContext && context().fault) return context().fault;
    bool watched = machine.failingFunction.empty() || machine.failingFunction == function;
    if (!watched || machine.callsToFailure < 0 || machine.callsToFailure-- > 0) return kSuccess;
    if (need == kContext && machine.failure == kLaunchFailed) context().fault = kLaunchFailed;
    return machine.failure;
  }

 public:
  const Result error;
};

#define BEGIN(need)          \
  Call call(__func__, need); \
  if (call.error) return call.error

bool exists(int device) { return device >= 0 && size_t(device) < machine.capabilities.size(); }

// Returns the sizes of the parameters that the PTX declares after an entry's name.
std::vector<size_t> declaredBytes(const std::string& ptx, size_t entry) {
  std::vector<size_t> sizes;
  size_t end = ptx.find(')', entry);
  for (size_t at = ptx.find(".param", entry); at < end; at = ptx.find(".param", at + 1)) {
    std::string line = ptx.substr(at, ptx.find('\n', at) - at);
    size_t bytes = 0;
    if (sscanf(line.c_str(), ".param .align %*d .b8 %*[^[][%zu]", &bytes) != 1) {
      sscanf(line.c_str(), ".param .%*c%zu", &bytes);
      bytes /= 8;
    }
    sizes.push_back(bytes);
  }
  return sizes;
}

}  // namespace

API cuDriverGetVersion(int* version) {
  BEGIN(kNothing);
  *version = machine.driverVersion;
  return kSuccess;
}

API cuInit(unsigned flags) {
  BEGIN(kNothing);
  if (flags) return call.refuse(kInvalidValue, "flags");
  initialized = !machine.capabilities.empty();
  return initialized ? kSuccess : kNoDevice;
}

API cuDeviceGetCount(int* count) {
  BEGIN(kInit);
  *count = machine.capabilities.size();
  return kSuccess;
}

API cuDeviceGet(int* device, int ordinal) {
  BEGIN(kInit);
  if (!exists(ordinal)) return call.refuse(kInvalidDevice, "no such device");
  *device = ordinal;
  return kSuccess;
}

API cuDeviceGetName(char* name, int length, int device) {
  BEGIN(kInit);
  snprintf(name, length, "Stand-in %d", device);
  return kSuccess;
}

API cuDeviceGetAttribute(int* value, int attribute, int device) {
  constexpr int kMajor = 75;
  constexpr int kMinor = 76;
  BEGIN(kInit);
  if (!exists(device)) return call.refuse(kInvalidDevice, "no such device");
  if (attribute != kMajor && attribute != kMinor) return call.refuse(kInvalidValue, "attribute");
  int capability = machine.capabilities[device];
  *value = attribute == kMajor ? capability / 10 : capability % 10;
  return kSuccess;
}

API cuDeviceTotalMem_v2(size_t* bytes, int) {
  BEGIN(kInit);
  *bytes = machine.memory;
  return kSuccess;
}

API cuCtxCreate_v2(Context** context, unsigned, int device) {
  BEGIN(kInit);
  if (!exists(device)) return call.refuse(kInvalidDevice, "no such device");
  if (machine.capabilities[device] < 50) return call.refuse(kInvalidDevice, "older than the PTX");
  *context = new Context;
  contexts.insert(*context);
  contextStack.push_back(*context);
  return kSuccess;
}

API cuCtxDestroy_v2(Context* context) {
  BEGIN(kInit);
  if (!contexts.erase(context)) return call.refuse(kInvalidContext, "no such context");
  if (!contextStack.empty() && contextStack.back() == context) contextStack.pop_back();
  while (!context->allocations.empty()) release(*context, context->allocations.begin()->first);
  // The object stays, so that no later context gets its address and hides a stale handle.
  context->ptx = std::string();
  return kSuccess;
}

API cuCtxPushCurrent_v2(Context* context) {
  BEGIN(kInit);
  if (!contexts.count(context)) return call.refuse(kInvalidContext, "no such context");
  contextStack.push_back(context);
  return kSuccess;
}

API cuCtxPopCurrent_v2(Context** context) {
  BEGIN(kInit);
  if (contextStack.empty()) return call.refuse(kInvalidContext, "nothing to pop");
  if (context) *context = contextStack.back();
  contextStack.pop_back();
  return kSuccess;
}

API cuCtxSynchronize() {
  BEGIN(kContext);
  return kSuccess;
}

API cuModuleLoadData(std::string** module, const char* image) {
  BEGIN(kContext);
  std::string ptx = image;
  if (ptx.find(".version 4.2") == ptx.npos || ptx.find(".target sm_50") == ptx.npos) {
    return call.refuse(kInvalidPtx, "not for the oldest driver and GPU that the back end accepts");
  }
  call.context().ptx = ptx;
  *module = &call.context().ptx;
  return kSuccess;
}

API cuModuleGetFunction(const Function** function, std::string* module, const char* text) {
  BEGIN(kContext);
  std::string name = text;
  if (module != &call.context().ptx) return call.refuse(kInvalidHandle, "another context's module");
  size_t entry = module->find(".entry " + name + "(");
  auto found = kernels().find(name);
  if (entry == module->npos || found == kernels().end()) return call.refuse(kNotFound, name);
  if (declaredBytes(*module, entry) != found->second.parameterBytes) {
    return call.refuse(kInvalidPtx, "the parameters of " + name + " are not those of the source");
  }
  *function = &*found;
  return kSuccess;
}

API cuMemGetInfo_v2(size_t* free, size_t* total) {
  BEGIN(kContext);
  *free = freeMemory();
  *total = machine.memory;
  return kSuccess;
}

API cuMemAlloc_v2(char** start, size_t bytes) {
  BEGIN(kContext);
  record.allocations++;
  if (bytes == 0) return call.refuse(kInvalidValue, "no bytes");
  if (bytes > freeMemory()) return kOutOfMemory;
  *start = allocate(call.context(), bytes);
  return kSuccess;
}

API cuMemFree_v2(char* start) {
  BEGIN(kContext);
  if (!call.context().allocations.count(start)) return call.refuse(kInvalidValue, "not allocated");
  release(call.context(), start);
  return kSuccess;
}

API cuMemsetD32_v2(char* start, unsigned value, size_t count) {
  BEGIN(kContext);
  if (!holds(call.context(), start, 4 * count)) return call.refuse(kInvalidValue, "out of bounds");
  std::fill_n(reinterpret_cast<unsigned*>(start), count, value);
  return kSuccess;
}

API cuMemcpyHtoD_v2(char* target, const void* source, size_t bytes) {
  BEGIN(kContext);
  if (!holds(call.context(), target, bytes)) return call.refuse(kInvalidValue, "out of bounds");
  memcpy(target, source, bytes);
  record.bytesCopied += bytes;
  return kSuccess;
}

API cuMemcpyDtoH_v2(void* target, char* source, size_t bytes) {
  BEGIN(kContext);
  if (!holds(call.context(), source, bytes)) return call.refuse(kInvalidValue, "out of bounds");
  memcpy(target, source, bytes);
  record.bytesCopied += bytes;
  return kSuccess;
}

API cuLaunchKernel(const Function* function, unsigned gridX, unsigned gridY, unsigned gridZ,
                   unsigned blockX, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                   void* stream, void** arguments, void** extra) {
  Call call(__func__, kContext);
  // A kernel that fails does so after its launch has returned.
  if (call.error) return call.error == kLaunchFailed ? kSuccess : call.error;
  size_t threads = size_t{gridX} * blockX;
  if (threads == 0 || blockX > 1024 || threads > 0x7fffffff) {
    return call.refuse(kInvalidValue, "past the limits of a launch");
  }
  if (gridY != 1 || gridZ != 1 || blockY != 1 || blockZ != 1 || sharedBytes || stream || extra) {
    return call.refuse(kInvalidValue, "the kernels take one dimension and the default stream");
  }
  auto& [name, kernel] = *function;
  record.launched.insert(name);
  if (name != machine.idleKernel) kernel.run(arguments, threads, machine.backwards);
  return kSuccess;
}
