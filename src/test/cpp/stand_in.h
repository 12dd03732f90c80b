// A stand-in for NVIDIA's libcuda.so.1, for the tests. It runs the real kernels on the host,
// refuses what a driver would refuse, keeps a record of misuse, and fails on request.
#pragma once

#include <cstddef>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

// The values of CUresult.
enum Result {
  kSuccess = 0,
  kInvalidValue = 1,
  kOutOfMemory = 2,
  kNotInitialized = 3,
  kNoDevice = 100,
  kInvalidDevice = 101,
  kInvalidContext = 201,
  kInvalidPtx = 218,
  kInvalidHandle = 400,
  kNotFound = 500,
  kLaunchFailed = 719,
};

struct Allocation {
  size_t bytes;
  char* pages;
  size_t pageBytes;
};

struct Context {
  std::map<char*, Allocation> allocations;
  std::string ptx;
  Result fault = kSuccess;  // once a kernel has failed, so does all further work
};

struct Kernel {
  std::vector<size_t> parameterBytes;
  void (*run)(void** arguments, int threads, bool backwards);
};

// What a test can set.
struct Machine {
  int driverVersion = 12060;
  std::vector<int> capabilities = {86};
  size_t memory = size_t{1} << 30;
  bool backwards = false;
  std::string idleKernel;

  // One call fails: to this function, or to any if it is empty, after so many that succeed.
  std::string failingFunction;
  int callsToFailure = -1;
  Result failure = kSuccess;
};

// What a test can read.
struct Record {
  std::string misuse;
  std::set<std::string> launched;
  long calls = 0;
  long allocations = 0;
  long bytesCopied = 0;
  double seconds = 0;  // within calls
  double cpuSeconds = 0;
};

inline std::mutex lock;
inline Machine machine;
inline Record record;
inline std::set<Context*> contexts;
inline thread_local std::vector<Context*> contextStack;

const std::map<std::string, Kernel>& kernels();

// Device memory. It starts as NaNs, and a kernel that leaves it crashes the process.
char* allocate(Context& context, size_t bytes);
void release(Context& context, char* start);
bool holds(const Context& context, char* start, size_t bytes);
size_t freeMemory();
