/// @file
/// The exceptions that axilb throws. Each message names the cause and a remedy.
#pragma once

#include <stdexcept>

namespace axilb {

/// The base of all errors of axilb.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A file could not be read or written.
struct FileError : Error {
  using Error::Error;
};

/// A setting is out of range, or contradicts another.
struct InputError : Error {
  using Error::Error;
};

/// The solution has blown up. The message gives the step and the place.
struct DivergenceError : Error {
  using Error::Error;
};

}  // namespace axilb
