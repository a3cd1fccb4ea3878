/// All of axilb's public interface.
#pragma once

#include "axilb/analysis.hpp"
#include "axilb/fields.hpp"
#include "axilb/io.hpp"
#include "axilb/setup.hpp"
#include "axilb/solver.hpp"
#include "axilb/theory.hpp"
